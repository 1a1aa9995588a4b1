#pragma once

#include <filesystem>
#include <optional>

namespace rankscope {

// A file that a process has open already.
struct NamedDescriptor {
  int number = 0;
  bool is_own = false;  // as opposed to another process's
};

// What /dev/stdout, /dev/fd/3, /proc/self/fd/3 or a link to such a name stands for. The descriptor need not be open.
std::optional<NamedDescriptor> descriptor_named_by(std::filesystem::path path);

// "-", a descriptor's name, a pipe or a device: an output that is written as it comes, and never replaced.
bool is_stream(const std::filesystem::path& path);

// The absolute folder that an input lies in. For a stream, which has none, it is the working folder.
std::filesystem::path folder_of(const std::filesystem::path& input);

}  // namespace rankscope
