#pragma once

#include <string>
#include <vector>

namespace rankscope::testing {

// A server that runs for as long as this lives, and never outlives the test.
class ChildProcess {
 public:
  explicit ChildProcess(std::vector<std::string> words);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

 private:
  int process_ = 0;
};

}  // namespace rankscope::testing
