#include "tests/ui/child_process.h"

#include <csignal>
#include <stdexcept>

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace rankscope::testing {

ChildProcess::ChildProcess(std::vector<std::string> words) {
  std::vector<char*> arguments(words.size() + 1, nullptr);
  for (std::size_t index = 0; index < words.size(); ++index) arguments[index] = words[index].data();
  process_ = fork();
  if (process_ < 0) throw std::runtime_error("cannot start " + words.front());
  if (process_ > 0) return;
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  execvp(arguments.front(), arguments.data());
  _exit(127);
}

ChildProcess::~ChildProcess() {
  kill(process_, SIGTERM);
  waitpid(process_, nullptr, 0);
}

}  // namespace rankscope::testing
