#include "app/cli/tight_memory.h"

#include <array>
#include <atomic>
#include <csignal>

#include <fmt/format.h>
#include <malloc.h>
#include <unistd.h>

#include "engine/core/error.h"
#include "engine/core/memory_limit.h"

namespace rankscope {
namespace {

// A handler may not allocate, and the stack may be what could not grow.
std::array<char, 256> last_words;
std::array<char, std::size_t{1} << 16> handler_stack;

void end_for_lack_of_memory(int signal) {
  // Nothing that a library asks for at once is larger, so with this much left the crash has another cause.
  constexpr std::size_t plenty_megabytes = 1024;
  if (has_room_for(plenty_megabytes)) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    return;
  }
  // Other threads are likely to be failing too.
  static std::atomic_flag is_ending;
  while (is_ending.test_and_set()) pause();
  std::ignore = write(STDERR_FILENO, last_words.data(), std::string_view(last_words.data()).size());
  _exit(1);
}

}  // namespace

void prepare_for_tight_memory() {
  const std::optional<std::string> limit = describe_memory_limit();
  if (!limit) return;
  // The allocator would reserve 64 MB for each of the first threads, and leave none for the later ones' stacks.
  mallopt(M_ARENA_MAX, 1);

  fmt::format_to_n(last_words.data(), last_words.size() - 1, "rankscope: {}: a library failed near {}. Raise it.\n",
                   out_of_memory, *limit);
  const stack_t stack{.ss_sp = handler_stack.data(), .ss_size = handler_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action = {};
  action.sa_handler = end_for_lack_of_memory;
  action.sa_flags = SA_ONSTACK;
  for (const int signal : {SIGSEGV, SIGBUS, SIGILL, SIGABRT, SIGTRAP}) sigaction(signal, &action, nullptr);
}

}  // namespace rankscope
