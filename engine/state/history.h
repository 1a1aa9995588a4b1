#pragma once

#include <deque>
#include <string>
#include <vector>

#include "engine/state/view_state.h"

namespace rankscope {

struct Snapshot {
  std::uint32_t id = 0;
  std::string name;
  ViewState view;

  bool operator==(const Snapshot&) const = default;
};

// All that the user has made of a dataset, and so all that undo restores.
struct UndoableState {
  ViewState view;
  std::vector<Snapshot> snapshots;

  // Returns its id, which is above `last_id` and those of the others.
  std::uint32_t add_snapshot(std::string name, std::uint32_t last_id = 0);
  // The current one, and then those of the snapshots.
  std::vector<ViewState*> views();

  bool operator==(const UndoableState&) const = default;
};

// Edits change current() at once; checkpoint() makes all edits since the last one a single step of undo.
// A drag or a burst of wheel turns is therefore undone as a whole.
class History {
 public:
  static constexpr std::size_t depth = 1000;

  explicit History(UndoableState initial) : current_(initial), checkpoint_(std::move(initial)) {}

  const UndoableState& current() const { return current_; }
  UndoableState& edit() { return current_; }
  // Without the open edits.
  const UndoableState& settled() const { return checkpoint_; }
  bool has_open_edits() const { return current_ != checkpoint_; }
  void checkpoint();
  void drop_open_edits() { current_ = checkpoint_; }

  bool can_undo() const { return !past_.empty() || has_open_edits(); }
  bool can_redo() const { return !future_.empty() && !has_open_edits(); }
  void undo();
  void redo();

 private:
  void travel(std::deque<UndoableState>& from, std::deque<UndoableState>& to);

  UndoableState current_;
  UndoableState checkpoint_;
  std::deque<UndoableState> past_;
  std::deque<UndoableState> future_;
};

}  // namespace rankscope
