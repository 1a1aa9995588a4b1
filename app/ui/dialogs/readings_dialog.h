#pragma once

#include "app/ui/platform/gui.h"
#include "app/ui/session/open_job.h"

namespace rankscope {

// The reading that is open beside the others that the file allows, each with a corner of its table. The others are
// read in the background, one after another.
class ReadingsDialog {
 public:
  explicit ReadingsDialog(std::function<void()> wake) : wake_(std::move(wake)) {}

  void show(const Source& source);
  void close();
  // Returns a finished import once the user chooses it. `wants_options` is set if they ask for every option instead.
  std::unique_ptr<OpenJob> draw(Gui& gui, const Session& open, bool& wants_options);

  bool is_open() const { return is_open_; }
  bool is_reading() const;

 private:
  struct Choice {
    OtherReading reading;
    std::unique_ptr<OpenJob> job;
    bool has_result = false;
  };

  void advance_jobs();
  // Returns whether it was chosen.
  static bool draw_choice(Gui& gui, Choice& choice, std::size_t number);

  std::function<void()> wake_;
  bool is_open_ = false;
  OpenRequest request_;
  std::vector<Choice> choices_;
};

}  // namespace rankscope
