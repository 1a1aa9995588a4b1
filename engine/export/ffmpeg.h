#pragma once

#include <span>
#include <string>
#include <thread>
#include <vector>

#include "engine/core/output_file.h"

namespace rankscope {

// A running ffmpeg, started without a shell and never shown a name that a user chose. It reads frames from pipe:0,
// may read `side_input` from side_input_path, and writes to output_path. Failures throw Error.
class Ffmpeg {
 public:
  static constexpr const char* output_path = "/dev/fd/3";
  static constexpr const char* side_input_path = "pipe:4";

  static bool is_installed();

  // `file` must outlive it.
  Ffmpeg(std::vector<std::string> arguments, std::string side_input, OutputFile& file);
  Ffmpeg(const Ffmpeg&) = delete;
  Ffmpeg& operator=(const Ffmpeg&) = delete;
  // Stops it if it has not finished.
  ~Ffmpeg();

  void feed(std::string_view bytes);
  // Waits for it, and copies what it wrote to the file.
  void finish();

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

  static void connect(Descriptor& near_end, Descriptor& far_end);
  void start(std::vector<std::string> arguments, std::span<const Descriptor* const> descriptors);
  // Returns its status, as waitpid gives it.
  int wait();
  [[noreturn]] void fail(int status) const;

  OutputFile& file_;
  Descriptor frames_;
  Descriptor side_input_;
  Descriptor output_;
  Descriptor messages_;
  int process_ = 0;
  std::jthread side_feeder_;  // ffmpeg chooses the order in which it reads its two inputs
};

}  // namespace rankscope
