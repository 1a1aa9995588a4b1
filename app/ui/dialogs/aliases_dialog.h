#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "app/ui/platform/gui.h"
#include "engine/core/job.h"
#include "engine/session/aliases.h"

namespace rankscope {

// The names that joined sources probably mean alike, each to be accepted or rejected.
class AliasesDialog {
 public:
  explicit AliasesDialog(std::function<void()> wake) : wake_(std::move(wake)) {}

  void show(OpenRequest request);
  void close() { is_open_ = false; }
  // Once the user has chosen: the request, with a file of the accepted names among its aliases.
  std::optional<OpenRequest> draw(Gui& gui);

  bool is_open() const { return is_open_; }
  bool is_searching() const { return search_ && !has_result_; }

 private:
  void draw_suggestions(Gui& gui);
  std::optional<OpenRequest> with_accepted();

  std::function<void()> wake_;
  bool is_open_ = false;
  bool has_result_ = false;
  OpenRequest request_;
  std::string error_;
  std::vector<Alias> aliases_;  // the search's, until it is done
  std::vector<bool> is_accepted_;
  std::unique_ptr<Job> search_;
};

}  // namespace rankscope
