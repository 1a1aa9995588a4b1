#pragma once

#include <string>
#include <vector>

#include "engine/core/output_file.h"

namespace rankscope {

// A running ffmpeg, started without a shell and never shown a name that a user chose. It reads frames from pipe:0,
// may read `side_input` from side_input_path, and writes to output_path. Failures throw Error.
class Ffmpeg {
 public:
  static constexpr const char* output_path = "/dev/fd/3";
  static constexpr const char* side_input_path = "/dev/fd/4";

  static bool is_installed();

  Ffmpeg(std::vector<std::string> arguments, std::string_view side_input);
  Ffmpeg(const Ffmpeg&) = delete;
  Ffmpeg& operator=(const Ffmpeg&) = delete;
  // Stops it if it has not finished.
  ~Ffmpeg();

  void feed(std::string_view bytes);
  // Waits for it, and copies what it wrote.
  void finish(OutputFile& file);

 private:
  class Descriptor {
   public:
    explicit Descriptor(int number = -1);
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { reset(-1); }

    int number() const { return number_; }
    void reset(int number);

   private:
    int number_ = -1;
  };

  // Returns whether it succeeded.
  bool wait();
  [[noreturn]] void fail() const;

  Descriptor frames_;
  Descriptor output_;
  Descriptor messages_;
  int process_ = 0;
};

}  // namespace rankscope
