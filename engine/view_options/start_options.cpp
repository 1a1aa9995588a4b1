#include <fstream>
#include <sstream>

#include "engine/core/error.h"
#include "engine/model/model.h"
#include "engine/options/lookup.h"
#include "engine/view_options/view_json.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

void reset_view(ViewState& view, const std::string& value, const OptionContext& context) {
  if (!parse_switch(value)) return;
  PictureOptions pictures = std::move(view.pictures);
  view = default_view_state(context.model->dataset());
  view.pictures = std::move(pictures);
}

// A selection of many thousands is more than a command line can hold.
std::string state_text(const std::string& value) {
  if (!value.starts_with('@')) return value;
  std::ostringstream text;
  if (!(text << std::ifstream(value.substr(1)).rdbuf()))
    throw Error("--state: " + value.substr(1) + " is empty or cannot be read");
  return text.str();
}

}  // namespace

ViewOptions start_options() {
  return in_group<ViewState>(
      "Workspaces",
      {{{.name = "reset", .help = "Start from the data's default view", .phase = Phase::start, .scope = Scope::items},
        nullptr,
        reset_view},
       {{.name = "snapshot",
         .form = "NAME|N",
         .help = "Start from this snapshot instead of the saved view",
         .phase = Phase::start,
         .scope = Scope::items},
        nullptr,
        [](ViewState& view, const std::string& name, const OptionContext& context) {
          view = find_snapshot(context.snapshots, name, "--snapshot").view;
        }},
       {{.name = "state",
         .form = "JSON",
         .help = "Set fields of the view, as a workspace stores them; @FILE reads them",
         .phase = Phase::state,
         .scope = Scope::items},
        nullptr,
        [](ViewState& view, const std::string& value, const OptionContext& context) {
          apply_view_changes(state_text(value), context.model->dataset(), view);
        }}});
}

}  // namespace rankscope
