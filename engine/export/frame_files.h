#pragma once

#include <deque>
#include <string>
#include <vector>

#include "engine/core/output_file.h"

namespace rankscope {

// Whether the file's own name has %d or %04d in it.
bool is_frame_pattern(const std::string& path);

// The names that exist already among those of the pattern's frames 1 to `frames`.
std::vector<std::string> existing_frames(const std::string& pattern, std::size_t frames);

// The numbered files of a video. Until commit(), destroying it leaves the folder as it was: new files are taken back,
// and those that replace earlier ones have been waiting under hidden names.
class FrameFiles {
 public:
  explicit FrameFiles(std::string pattern) : pattern_(std::move(pattern)) {}
  FrameFiles(const FrameFiles&) = delete;
  FrameFiles& operator=(const FrameFiles&) = delete;
  ~FrameFiles();

  void add(std::string_view bytes);
  void commit();

 private:
  std::string pattern_;
  std::size_t count_ = 0;
  std::vector<std::string> new_files_;
  std::deque<OutputFile> replacements_;
};

}  // namespace rankscope
