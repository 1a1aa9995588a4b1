#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/state/view_state.h"

namespace rankscope {

// A wrong call, as opposed to bad input: the exit status is 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The view options as typed. Those that name steps, items or columns wait here until the data is loaded.
struct ViewRequest {
  ViewState plain;  // the options that need no data
  std::string at = "last";
  std::optional<std::string> from;
  std::vector<std::string> where;
  std::vector<std::string> brushes;
  std::vector<std::string> highlight;
  std::vector<Finding> findings;  // to highlight, once the data is ranked
  std::optional<std::string> focus;
};

// Throws Error for a name that the data lacks, and UsageError for a malformed option.
ViewState resolve_view(const ViewRequest& request, const Dataset& dataset);

// A step's label, "first" or "last".
StepIndex resolve_step(const Dataset& dataset, const std::string& label, std::string_view option);

}  // namespace rankscope
