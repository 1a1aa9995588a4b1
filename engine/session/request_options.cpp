#include "engine/session/request_options.h"

#include <fmt/format.h>

#include "engine/view_options/view_options.h"
#include "engine/workspace/projection_options.h"

namespace rankscope {
namespace {

Flags flags_of_view(const std::function<bool(const OptionSpec&)>& is_taken) {
  Flags flags;
  const auto add = [&](const auto& option) {
    if (!option.spec.name.empty() && is_taken(option.spec)) flags.push_back(flag_of(option, true));
  };
  std::ranges::for_each(projection_options(), add);
  std::ranges::for_each(view_options_for_help(), add);
  return flags;
}

}  // namespace

Flags filter_flags(const std::vector<std::string>& also) {
  return flags_of_view([&](const OptionSpec& spec) { return spec.scope == Scope::items || contains(also, spec.name); });
}

Flags picture_flags() {
  const auto has_flag = [](const OptionSpec& spec) { return spec.scope != Scope::indirect; };
  return joined({flags_of_view(has_flag), flags_of(size_options())});
}

const Descriptors<RenderRequest>& size_options() {
  static const Descriptors<RenderRequest> options = in_group<RenderRequest>(
      "Picture",
      {{{.name = "size", .form = "WxH", .help = "In pixels"},
        nullptr,
        [](RenderRequest& request, const std::string& value, const OptionContext&) {
          const std::vector<int> sides =
              parse_numbers<int>(value, 'x', 2, {shortest_picture_side, longest_picture_side});
          request.size = {sides[0], sides[1]};
        },
        [](const RenderRequest& request, const OptionContext&) {
          return Values{fmt::format("{}x{}", request.size_or_usual().x, request.size_or_usual().y)};
        }},
       {{.name = "scale", .help = "How large text and lines are; by default it follows the size", .bounds = {0.25, 32}},
        member<&RenderRequest::scale>},
       {{.name = "drawing",
         .help = "Draw crowds with shaders or with the processor; auto goes by the renderer",
         .choices = drawing_path_names,
         .shows_default = true},
        member<&RenderRequest::drawing>}});
  return options;
}

const Descriptors<RenderRequest>& device_options() {
  static const Descriptors<RenderRequest> options = in_group<RenderRequest>(
      "Picture", {{{.name = "device",
                    .form = "DEVICE",
                    .help = "gpu, software, or a number or part of a name from `rankscope devices`"},
                   member<&RenderRequest::device>}});
  return options;
}

const Descriptors<RenderRequest>& video_options() {
  static const Descriptors<RenderRequest> options = in_group<RenderRequest>(
      "Video",
      {{{.name = "fps", .help = "Frames a second (30, or 20 for a GIF)", .bounds = {0.1, most_fps}},
        member<&RenderRequest::fps>},
       {{.name = "duration",
         .help = "In seconds; by default it suits the steps or captions",
         .bounds = {0.01, most_video_seconds}},
        member<&RenderRequest::duration>},
       {{.name = "play", .help = "By default snapshots, if there are several and no --view", .choices = play_names},
        member<&RenderRequest::play>}});
  return options;
}

const Descriptors<SyntheticOptions>& synthetic_options() {
  static const Descriptors<SyntheticOptions> options = {
      {{.name = "items", .help = "How many items", .bounds = {1, 1e8}, .is_required = true},
       member<&SyntheticOptions::items>},
      {{.name = "steps", .help = "How many steps", .bounds = {1, 1e6}, .is_required = true},
       member<&SyntheticOptions::steps>},
      {{.name = "metrics", .help = "How many metrics", .bounds = {1, 1000}, .shows_default = true},
       member<&SyntheticOptions::metrics>},
      {{.name = "pattern",
        .help = "What a tenth of the items do",
        .choices = synthetic_pattern_names,
        .shows_default = true},
       member<&SyntheticOptions::pattern>},
      {{.name = "seed", .help = "The same seed gives the same file"}, member<&SyntheticOptions::seed>}};
  return options;
}

const Descriptors<RunOptions>& run_options() {
  static const Descriptors<RunOptions> options = {
      {{.name = "threads", .help = "Compute threads", .bounds = {1, 1024}}, member<&RunOptions::threads>}};
  return options;
}

const Descriptors<CsvOptions>& csv_options() {
  static const Descriptors<CsvOptions> options = {
      {{.name = "spreadsheet",
        .help = "Keep names that start like a formula as text on standard output too, as in a file"},
       member<&CsvOptions::spreadsheet>}};
  return options;
}

const Descriptors<SaveOptions>& save_options() {
  static const Descriptors<SaveOptions> options = {
      {{.name = "shown-only", .help = "Save only the items and columns that the view and the snapshots use"},
       member<&SaveOptions::shown_only>},
      {{.name = "force", .help = "Replace a workspace even if its snapshots are lost"}, member<&SaveOptions::force>}};
  return options;
}

}  // namespace rankscope
