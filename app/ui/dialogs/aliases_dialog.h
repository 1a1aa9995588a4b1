#pragma once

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
  void show(OpenRequest request);
  void close() { is_open_ = false; }
  // Once the user has chosen: the request, with a file of the accepted names among its aliases.
  std::optional<OpenRequest> draw(Gui& gui);

  bool is_open() const { return is_open_; }
  bool is_searching() const { return search_ != nullptr; }

 private:
  void draw_suggestions(Gui& gui);
  std::optional<OpenRequest> with_accepted();

  bool is_open_ = false;
  OpenRequest request_;
  std::string error_;
  std::vector<Alias> aliases_;  // the search's, until it is done
  std::vector<bool> is_accepted_;
  std::unique_ptr<Job> search_;
};

}  // namespace rankscope
