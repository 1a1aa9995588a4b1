#pragma once

#include <optional>
#include <string>

// The limits of `ulimit -v` and `ulimit -d`. The graphics driver and the font libraries crash where they meet one.

namespace rankscope {

// Such as "the limit of 400 MB that ulimit -v sets". Nothing if there is none.
std::optional<std::string> describe_memory_limit();

// Whether so much more could be had. A signal handler may call it.
bool has_room_for(std::size_t megabytes);

// Throws Error if a limit leaves less. `purpose` follows "to".
void require_room_for(std::size_t megabytes, const char* purpose);

}  // namespace rankscope
