#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace rankscope {

// Notices when files have changed and then stayed still. It looks rather than listens, which also works on network
// drives and when an editor replaces a file.
class FileWatch {
 public:
  static constexpr double seconds_between_looks = 0.3;

  explicit FileWatch(std::vector<std::string> files);

  // True once for each change, at the first look that finds the files as the one before did.
  bool has_settled_on_a_change(double now);

 private:
  using Stamps = std::vector<std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

  Stamps look() const;

  std::vector<std::string> files_;
  Stamps reported_;
  Stamps seen_;
  double last_look_ = 0;
};

}  // namespace rankscope
