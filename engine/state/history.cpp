#include "engine/state/history.h"

#include <algorithm>
#include <utility>

namespace rankscope {

std::uint32_t UndoableState::add_snapshot(std::string name, std::uint32_t last_id) {
  for (const Snapshot& snapshot : snapshots) last_id = std::max(last_id, snapshot.id);
  snapshots.push_back({last_id + 1, std::move(name), view});
  return last_id + 1;
}

std::vector<ViewState*> UndoableState::views() {
  std::vector<ViewState*> all = {&view};
  for (Snapshot& snapshot : snapshots) all.push_back(&snapshot.view);
  return all;
}

void History::checkpoint() {
  if (!has_open_edits()) return;
  past_.push_back(std::exchange(checkpoint_, current_));
  if (past_.size() > depth) past_.pop_front();
  future_.clear();
}

void History::undo() { travel(past_, future_); }
void History::redo() { travel(future_, past_); }

void History::travel(std::deque<UndoableState>& from, std::deque<UndoableState>& to) {
  checkpoint();
  if (from.empty()) return;
  to.push_back(std::exchange(current_, std::move(from.back())));
  from.pop_back();
  checkpoint_ = current_;
}

}  // namespace rankscope
