#pragma once

#include "app/ui/panels/panels.h"
#include "app/ui/run_window.h"

namespace rankscope {

// Shows the snapshots as slides. They are open edits that are dropped at the end, so presenting changes no work.
class Presenter {
 public:
  explicit Presenter(const StageOptions& options) : loops_(options.loop), slide_seconds_(options.slide_seconds) {}

  bool is_on() const { return is_on_; }
  std::size_t slide() const { return slide_; }
  void start(WindowSession& session, double now);
  void stop(WindowSession& session);
  // Shows the same slide again, in a session whose data has been read again.
  void resume(WindowSession& session);

  // Takes the keys, and turns the slide when its time is up.
  void advance(Gui& gui, WindowSession& session, Requests& requests);
  // Over the chart: how far the talk has come, or a blank screen.
  void draw(Gui& gui, const WindowSession& session) const;
  std::optional<double> next_turn_in(const WindowSession& session, double now) const;

 private:
  void turn(WindowSession& session, int direction, double now);

  bool loops_;
  std::optional<double> slide_seconds_;
  bool is_on_ = false;
  bool is_blank_ = false;
  std::size_t slide_ = 0;
  double shown_at_ = 0;
};

}  // namespace rankscope
