#include <fmt/format.h>

#include "engine/charts/control/step_controller.h"
#include "engine/charts/gap/gap_chart.h"
#include "engine/charts/parts/axis_options.h"
#include "engine/core/names.h"
#include "engine/options/switch_list.h"

namespace rankscope {
namespace {

constexpr Section ribbons_section{"Ribbons and labels", true};
constexpr Bounds landmark_units{1e-300, 1e300};

template <auto... path>
Slot gap_member(ViewState& view) {
  return member<&ViewState::gap, path...>(view);
}

ViewOptions gap_layout_options() {
  return {{{.name = "morph",
            .field = "gap.morph",
            .help = "0 is the rank chart, 0.5 the gap chart and 1 the score chart",
            .bounds = {0, 1},
            .widget = {.label = "Morph",
                       .hint = "From the rank chart, through the gap chart, to the score chart",
                       .choices = {"Rank", "Gaps", "Score"},
                       .choice_hints = {"Evenly spaced ranks", "Ranks, with the score differences between them",
                                        "Height is the score"},
                       .stops_label = "Layout"}},
           gap_member<&GapOptions::morph>},
          {{.name = "score-scale",
            .field = "gap.scale",
            .help = "How scores become gaps",
            .choices = score_scale_names,
            .widget = {.label = "Scale", .choices = {"From the data", "Global", "For each step", "Logarithmic"}}},
           gap_member<&GapOptions::scale>},
          {{.name = "inspector",
            .field = "gap.inspector",
            .help = "What to write on the ribbons at --at",
            .choices = inspector_names,
            .widget = {.label = "Inspector",
                       .hint = "What to write on every ribbon at the pointer's step",
                       .choices = {"Tooltip only", "Scores", "Ranks"}}},
           gap_member<&GapOptions::inspector>},
          {{.name = "focus",
            .field = "focus",
            .form = "ITEM",
            .help = "Make this item the baseline",
            .phase = Phase::naming},
           member<&ViewState::focus>,
           [](ViewState& view, const std::string& name, const OptionContext& context) {
             view.focus = require_name(context.model->dataset().item_names, name, "item", "--focus");
           },
           [](const ViewState& view, const OptionContext& context) {
             return view.focus ? Values{context.model->dataset().item_names[*view.focus]} : Values();
           }},
          {{.name = "baseline",
            .field = "gap.baseline",
            .help = "The path of the focused item",
            .choices = baseline_names,
            .widget = {.label = "Baseline",
                       .is_offered = [](const ViewState& view) { return view.focus.has_value(); },
                       .choices = {"Flat", "Follows its score"}}},
           gap_member<&GapOptions::baseline>}};
}

// A slider from 0 to 1 in the ribbons' section.
template <auto place>
ViewOption ribbon_share(const char* name, const char* field, const char* help, Widget widget) {
  widget.section = ribbons_section;
  return {{.name = name, .field = field, .help = help, .bounds = {0, 1}, .widget = std::move(widget)},
          gap_member<place>};
}

ViewOptions ribbon_options() {
  constexpr Bounds visible_link{0.05, 1};
  return {{{.name = "room",
            .field = "gap.room",
            .help = "Ribbons fill 1/X of the height, and gaps get the rest",
            .bounds = {1.05, 20},
            .widget = {.label = "Room for gaps",
                       .hint = "Ribbons fill this fraction (1/n) of the height. Right-click for automatic.",
                       .section = ribbons_section,
                       .range = Bounds{1.1, 8},
                       .decimals = 1,
                       .unset_text = "auto",
                       .unset_position = 2}},
           gap_member<&GapOptions::room>},
          ribbon_share<&GapOptions::box_width>("box-width", "gap.box_width", "As a share of the distance between steps",
                                               {.label = "Box width"}),
          ribbon_share<&GapOptions::curvature>("curvature", "gap.curvature", "0 gives straight links",
                                               {.label = "Curvature", .hint = "From straight links to a strong S"}),
          ribbon_share<&GapOptions::link_end>("link-end", "gap.link_end",
                                              "A link's height at its ends, as a share of the box's",
                                              {.label = "Link ends", .range = visible_link}),
          ribbon_share<&GapOptions::link_middle>("link-middle", "gap.link_middle",
                                                 "A link's height at its inflection, as a share of the box's",
                                                 {.label = "Link middle", .range = visible_link}),
          ribbon_share<&GapOptions::shading>("shading", "gap.shading", "How much darker the edges are",
                                             {.label = "Shading"}),
          {{.name = "holes",
            .field = "gap.holes",
            .help = "How to join an item across missing steps",
            .choices = hole_style_names,
            .widget = {.label = "Holes", .section = ribbons_section, .choices = {"Cut", "Dashed", "Bridged"}}},
           gap_member<&GapOptions::holes>}};
}

ViewOptions landmark_options() {
  return {{{.name = "landmarks",
            .field = "gap.landmarks",
            .form = "UNIT|none",
            .help = "The score difference that one thin line stands for",
            .widget = {.label = "Landmarks",
                       .hint = "Thin lines, one for each round unit of score",
                       .section = ribbons_section}},
           gap_member<&GapOptions::landmarks>,
           [](ViewState& view, const std::string& value, const OptionContext&) {
             view.gap.landmarks = value != "none";
             if (view.gap.landmarks) view.gap.landmark_unit = parse_number<double>(value, landmark_units);
           },
           [](const ViewState& view, const OptionContext&) {
             if (!view.gap.landmarks) return Values{"none"};
             return view.gap.landmark_unit ? Values{fmt::format("{}", *view.gap.landmark_unit)} : Values();
           }},
          {{.field = "gap.landmark_unit", .bounds = landmark_units}, gap_member<&GapOptions::landmark_unit>}};
}

template <auto place>
ViewOption label_switch(const std::string& word, const char* label, const char* hint) {
  return {{.field = "gap.labels." + word, .widget = {label, hint, ribbons_section}},
          gap_member<&GapOptions::labels, place>};
}

ViewOptions label_options() {
  return switch_list("labels", "Where names go",
                     {label_switch<&GapLabels::start>("start", "Names at the start", "If the chart is wide enough"),
                      label_switch<&GapLabels::middle>("middle", "Names in the middle", "At the middle step"),
                      label_switch<&GapLabels::end>("end", "Names at the end", "With the rank and the score"),
                      label_switch<&GapLabels::names>("names", "Names on the ribbons", "Wherever they fit"),
                      label_switch<&GapLabels::initials>("initials", "Initials in each box", "Wherever they fit")});
}

std::unique_ptr<StepChart> make_gap_chart(Model& model, Typesetter& type, ChartSpec spec) {
  // The items at one place of a timeline were not ranked against each other, so there are no gaps between them.
  if (spec.aligned && spec.view.gap.morph < GapOptions::score_chart) spec.view.gap.morph = GapOptions::rank_chart;
  return std::make_unique<GapChart>(model, type, std::move(spec));
}

// The gaps of a race are what its chart is for, and they have landmarks only between evenly spaced ranks.
bool is_race(Model& model, const ViewState& view) {
  constexpr std::uint32_t longest_race = 300;  // a grand tour has under 200 riders
  return model.summary(view.ranking)->longest_list <= longest_race && view.ranking.metrics.size() == 1 &&
         model.dataset().metrics[view.ranking.metrics[0].metric].is_duration;
}

// Besides a step chart's gestures, a double click makes an item the baseline. That and the morph are animated.
class GapController final : public StepController {
 public:
  using StepController::StepController;

 private:
  void double_click(ItemIndex item) override {
    edit().toggle_highlight(item);  // takes back the first click
    edit().focus = edit().focus == item ? std::nullopt : std::optional(item);
  }

  ChartSpec wanted(ChartSpec spec) override {
    spec = StepController::wanted(std::move(spec));
    const double now = host_.now;
    if (std::exchange(morph_to_, spec.view.gap.morph) != morph_to_ && shown_) {
      morph_from_ = shown_->view.gap.morph;
      morphing_ = host_.is_pressed ? Transition{}
                                   : Transition{now, spec.is_presenting ? slide_change_seconds : transition_seconds};
    }
    // Every ribbon bends around the new baseline, which takes longer to follow.
    if (const auto before = std::exchange(focus_to_, spec.view.focus); before != focus_to_ && shown_) {
      focus_from_ = before;
      focusing_ = {now, 1.5 * transition_seconds};
    }
    if (morphing_.is_running(now)) spec.view.gap.morph = std::lerp(morph_from_, morph_to_, morphing_.at(now));
    if (focusing_.is_running(now)) spec.motion = {focus_from_, focusing_.at(now)};
    is_moving_ |= morphing_.is_running(now) || focusing_.is_running(now);
    return spec;
  }

  float morph_from_ = 0;
  float morph_to_ = 0;
  std::optional<ItemIndex> focus_from_;
  std::optional<ItemIndex> focus_to_;
  Transition morphing_;
  Transition focusing_;
};

}  // namespace

ViewType gap_view() {
  return {.name = "gap",
          .title = "Gap",
          .summary = "Ranks, with the score differences as gaps",
          .key = '1',
          .make_chart = on_time_axis(make_gap_chart, AlignedModel::Order::position),
          .make_controller = control<GapController>,
          .presets = {{"rank", [](ViewState& view) { view.gap.morph = GapOptions::rank_chart; }},
                      {"gap", [](ViewState& view) { view.gap.morph = GapOptions::gap_chart; }},
                      {"score", [](ViewState& view) { view.gap.morph = GapOptions::score_chart; }}},
          .options = in_group("Gap chart", joined({gap_layout_options(), axis_options(), ribbon_options(),
                                                   landmark_options(), label_options()})),
          .interval_use = IntervalUse::highlights,
          .draws_hidden_highlights = true,
          .has_item_legend = true,
          .prefers_even_ranks = is_race};
}

}  // namespace rankscope
