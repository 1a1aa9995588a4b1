#include "engine/session/request_options.h"

#include <fmt/format.h>

namespace rankscope {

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

const Descriptors<SearchRequest>& example_options() {
  static const Descriptors<SearchRequest> options = {
      {{.name = "to", .form = "ITEM", .help = "Find the items that are like this one"}, member<&SearchRequest::to>},
      {{.name = "sketch", .form = "L,L,...", .help = "Or like these levels, from 0 (the top) to 1", .bounds = {0, 1}},
       member<&SearchRequest::sketch>}};
  return options;
}

const Descriptors<SearchRequest>& count_options() {
  static const Descriptors<SearchRequest> options = {
      {{.name = "count", .help = "How many to list", .bounds = {1, 4e9}, .shows_default = true},
       member<&SearchRequest::count>}};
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
