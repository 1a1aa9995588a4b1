#include "engine/core/memory_limit.h"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "engine/core/error.h"

namespace rankscope {

std::optional<std::string> describe_memory_limit() {
  rlimit space{};
  rlimit data{};
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  const rlim_t bytes = std::min(space.rlim_cur, data.rlim_cur);
  if (bytes == RLIM_INFINITY) return std::nullopt;
  return fmt::format("the limit of {} MB that ulimit {} sets", bytes / 1'024'000,
                     bytes == space.rlim_cur ? "-v" : "-d");
}

bool has_room_for(std::size_t megabytes) {
  // Pages that are never touched cost nothing, but count against both limits.
  const std::size_t bytes = megabytes << 20;
  void* const room = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return room != MAP_FAILED && munmap(room, bytes) == 0;
}

void require_room_for(std::size_t megabytes, const char* purpose) {
  const std::optional<std::string> limit = describe_memory_limit();
  if (limit && !has_room_for(megabytes))
    throw Error(fmt::format("{}: {} leaves too little to {}. Raise it.", out_of_memory, *limit, purpose));
}

}  // namespace rankscope
