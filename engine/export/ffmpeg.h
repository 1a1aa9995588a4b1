#pragma once

#include <vector>

#include "engine/core/handles.h"
#include "engine/core/output_file.h"

namespace rankscope {

// A running ffmpeg, started without a shell and never shown a name that a user chose. It reads frames from pipe:0.
// Failures throw Error.
class Ffmpeg {
 public:
  static bool is_installed();

  // The arguments name no output. `file` must outlive it.
  Ffmpeg(const std::vector<std::string>& arguments, OutputFile& file);
  Ffmpeg(const Ffmpeg&) = delete;
  Ffmpeg& operator=(const Ffmpeg&) = delete;
  // Stops it if it has not finished.
  ~Ffmpeg();

  void feed(std::string_view bytes);
  // Waits for it, and copies what it wrote to the file.
  void finish();

 private:
  // Returns its status, as waitpid gives it.
  int wait();
  [[noreturn]] void fail(int status) const;

  OutputFile& file_;
  Stream frames_;
  Stream output_ = memory_file();  // an MP4 needs a file that can be gone back over, which `file` may not be
  Stream messages_ = memory_file();
  GPid process_ = 0;
};

}  // namespace rankscope
