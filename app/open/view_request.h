#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/state/history.h"

namespace rankscope {

// A wrong call, as opposed to bad input: the exit status is 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The view options as typed. Those that name steps, items or columns wait here until the data is loaded.
struct ViewRequest {
  std::function<void(ViewState&)> set_plain_options;  // those that need no data
  bool reset = false;
  std::optional<std::string> snapshot;
  std::optional<std::string> at;
  std::optional<std::string> from;
  std::vector<std::string> weights;
  std::vector<std::string> where;
  std::vector<std::string> brushes;
  std::vector<std::string> only;
  std::vector<std::string> highlight;
  std::vector<Finding> findings;  // to highlight, once the data is ranked
  std::optional<std::string> focus;
  std::vector<std::string> against;
  std::optional<std::string> state;
};

// `view` with the options that were given. Throws Error for a name that the data lacks, and UsageError for a malformed
// option.
ViewState resolve_view(const ViewRequest& request, const Dataset& dataset, ViewState view,
                       std::span<const Snapshot> snapshots);

// By its name, or its number from 1.
const Snapshot& find_snapshot(std::span<const Snapshot> snapshots, const std::string& wanted, std::string_view option);

// A step's label, "first" or "last".
StepIndex resolve_step(const Dataset& dataset, const std::string& label, std::string_view option);

}  // namespace rankscope
