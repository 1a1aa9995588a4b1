#include "engine/charts/control/edits.h"
#include "engine/charts/control/step_controller.h"
#include "engine/charts/ensemble/ensemble_chart.h"
#include "engine/charts/parts/axis_options.h"
#include "engine/charts/parts/page.h"
#include "engine/charts/registry.h"
#include "engine/core/names.h"
#include "engine/options/lookup.h"
#include "engine/options/switch_list.h"

namespace rankscope {
namespace {

template <auto... path>
Slot ensemble_member(ViewState& view) {
  return member<&ViewState::ensemble, path...>(view);
}

bool ranks_by_several(const ViewState& view) { return view.ranking.metrics.size() > 1; }
bool draws_density(const ViewState& view) { return view.ensemble.paths == Paths::density; }

ViewOptions layer_options() {
  const ViewOption paths{
      {.name = "paths",
       .field = "ensemble.paths",
       .help = "What joins the steps",
       .choices = paths_names,
       .widget = {.label = "Paths", .choices = {"Density", "Lines", "Curves", "Bundled curves", "None"}}},
      ensemble_member<&EnsembleOptions::paths>};
  const ViewOptions layers = {
      {{.field = "ensemble.histograms", .widget = {"Histograms", "How the shown items' ranks are spread at each step"}},
       ensemble_member<&EnsembleOptions::layers, &EnsembleLayers::histograms>},
      {{.field = "ensemble.circles",
        .widget = {.label = "Circles", .hint = "One for each item, at its mean rank", .is_beside_previous = true}},
       ensemble_member<&EnsembleOptions::layers, &EnsembleLayers::circles>},
      {{.field = "ensemble.deviations",
        .widget = {.label = "Deviations",
                   .hint = "Which metrics put the shown items above or below their mean rank",
                   .is_offered = ranks_by_several}},
       ensemble_member<&EnsembleOptions::layers, &EnsembleLayers::deviations>},
      {{.field = "ensemble.detail",
        .widget = {.label = "Detail",
                   .hint = "The highlighted item's rank under each metric",
                   .is_offered = ranks_by_several,
                   .is_beside_previous = true}},
       ensemble_member<&EnsembleOptions::layers, &EnsembleLayers::detail>}};
  return joined<ViewOption>({{paths}, switch_list("layers", "What is drawn besides", layers)});
}

Comparison resolve_comparison(const std::vector<std::string>& against, const Dataset& dataset, const ViewState& view,
                              std::span<const Snapshot> snapshots) {
  const bool names_snapshot = contains(snapshots, against[0], &Snapshot::name);
  if (against.size() == 1 && against[0] == "all" && !names_snapshot) return {"All items", view.ranking};
  if (against.size() == 1 && !snapshots.empty() && (names_snapshot || against[0].find('=') == std::string::npos)) {
    const Snapshot& snapshot = find_snapshot(snapshots, against[0], "--against");
    return {snapshot.name, snapshot.view.ranking, snapshot.view.filters};
  }
  Comparison comparison{.ranking = view.ranking};
  for (const std::string& text : against) comparison.filters.where.push_back(resolve_where(dataset, text, "--against"));
  comparison.name = name_of_selection(dataset, {.filters = comparison.filters});
  return comparison;
}

ViewOptions comparison_options() {
  return {{{.name = "against",
            .field = "comparison",
            .form = "WHAT",
            .help = "Compare with all, a snapshot, or COL=VALUE[@STEP]",
            .repeats = true,
            .phase = Phase::naming,
            .widget = {"Compare with", "A snapshot, or hold this selection and then make another"}},
           member<&ViewState::comparison>,
           [](ViewState& view, const std::string&, const OptionContext& context) {
             view.comparison = resolve_comparison(values_given(*context.given, "against"), context.model->dataset(),
                                                  view, context.snapshots);
             show_comparison(view);
           }},
          {{.name = "compare",
            .field = "compare_mode",
            .help = "How to show the two",
            .choices = compare_mode_names,
            .widget = {.label = "As",
                       .is_offered = [](const ViewState& view) { return view.comparison.has_value(); },
                       .choices = {"Beside", "Difference"},
                       .choice_hints = {"Side by side, on one axis", "One density less the other"}}},
           member<&ViewState::compare_mode>}};
}

ViewOptions density_options() {
  constexpr Section section{"Density"};
  return {{{.name = "bands",
            .field = "ensemble.bands",
            .help = "The density's contour bands; 0 for a smooth ramp",
            .bounds = {0, 64},
            .widget = {.label = "Bands",
                       .hint = "The number of contour bands; none gives a smooth ramp",
                       .section = section,
                       .is_offered = draws_density,
                       .range = Bounds{0, 30},
                       .unset_text = "none"}},
           ensemble_member<&EnsembleOptions::bands>},
          {{.name = "smoothing",
            .field = "ensemble.smoothing",
            .help = "The density's blur, in pixels",
            .bounds = {1, 64},
            .widget = {.label = "Smoothing",
                       .section = section,
                       .is_offered = draws_density,
                       .range = Bounds{2, 24},
                       .decimals = 0}},
           ensemble_member<&EnsembleOptions::smoothing_px>},
          {{.name = "uncertainty",
            .field = "ensemble.uncertainty",
            .help = "Colour the density by the mean spread",
            .widget = {"Colour the density by spread", "Shows where the metrics disagree", section,
                       [](const ViewState& view) { return draws_density(view) && ranks_by_several(view); }}},
           ensemble_member<&EnsembleOptions::uncertainty>}};
}

void show_density_with(ViewState& view, EnsembleLayers layers) {
  view.ensemble.layers = layers;
  view.ensemble.paths = Paths::density;
}

// Every rank is then taken once, whatever the data.
std::string why_no_ensemble(Model& /*model*/, const ViewState& view) {
  const bool is_whole_list = view.filters == Filters() && view.highlighted.empty() && !view.comparison &&
                             view.time_axis == Alignment::calendar;
  if (ranks_by_several(view) || !is_whole_list || view.ensemble.layers == no_ensemble_layers) return "";
  return "One metric has no spread: rank by several, or select some.";
}

ChartSpec half_of(ChartSpec spec, const Page& page, bool is_left) {
  spec.is_panel = true;
  spec.bounds = page.body();
  (is_left ? spec.bounds.right : spec.bounds.left) = page.body().centre().x;
  if (is_left) {
    std::swap(spec.view.ranking, spec.view.comparison->ranking);
    std::swap(spec.view.filters, spec.view.comparison->filters);
  }
  return spec;
}

// ViewState::comparison on the left, and on the right the current selection, which takes the gestures.
class SideBySideChart final : public EnsembleChart {
 public:
  SideBySideChart(Model& model, Typesetter& type, const ChartSpec& spec)
      : SideBySideChart(model, type, spec, Page(model, type, spec)) {}

  void draw(Scene& scene) const override {
    page_.draw(scene);
    other_.draw(scene);
    EnsembleChart::draw(scene);
  }

  void draw_hovered(Scene& scene, const Hit& hit) const override {
    other_.draw_hovered(scene, hit);
    EnsembleChart::draw_hovered(scene, hit);
  }

  std::optional<Hit> pick(glm::vec2 point_px) const override {
    return is_on_left(point_px) ? other_.pick(point_px) : EnsembleChart::pick(point_px);
  }

  std::optional<Group> pick_group(glm::vec2 point_px) const override {
    return is_on_left(point_px) ? other_.pick_group(point_px) : EnsembleChart::pick_group(point_px);
  }

  void draw_group(Scene& scene, const Group& group) const override {
    if (is_on_left(group.rect.centre())) {
      other_.draw_group(scene, group);
    } else {
      EnsembleChart::draw_group(scene, group);
    }
  }

 private:
  SideBySideChart(Model& model, Typesetter& type, const ChartSpec& spec, const Page& page)
      : EnsembleChart(model, type, half_of(spec, page, false), name_of_selection(model.dataset(), spec.view)),
        page_(page),
        other_(model, type, half_of(spec, page, true), spec.view.comparison->name) {
    share_bar_scale(other_);
  }

  bool is_on_left(glm::vec2 point_px) const { return point_px.x < spec_.bounds.left; }

  Page page_;
  EnsembleChart other_;
};

std::unique_ptr<StepChart> make_ensemble_chart(Model& model, Typesetter& type, const ChartSpec& spec) {
  if (spec.view.comparison && spec.view.compare_mode == CompareMode::side_by_side)
    return construct<SideBySideChart>(model, type, spec);
  return construct<EnsembleChart>(model, type, spec);
}

// Hardly any mean rank is near 1, so the upper half of a logarithmic axis would stay empty.
bool shows_mean_ranks(Model& /*model*/, const ViewState& view) {
  return view.ranking.is_mean_rank() && view.time_axis == Alignment::calendar;
}

}  // namespace

ViewType ensemble_view() {
  return {.name = "ensemble",
          .title = "Ensemble",
          .summary = "Where the curves crowd, and how far the metrics agree",
          .key = '4',
          .make_chart = on_time_axis(make_ensemble_chart, AlignedModel::Order::mean_rank),
          .make_controller = control<StepController>,
          .presets = {{"ensemble", [](ViewState& view) { show_density_with(view, {}); }},
                      {"density", [](ViewState& view) { show_density_with(view, no_ensemble_layers); }}},
          .options =
              in_group("Ensembles", joined({layer_options(), axis_options(), comparison_options(), density_options()})),
          .interval_use = IntervalUse::highlights,
          .draws_hidden_highlights = true,
          .shows_comparison = true,
          .prefers_even_ranks = shows_mean_ranks,
          .why_mute = why_no_ensemble,
          .step_use = [](const ViewState&) { return StepUse::marks; },
          .holds_step_in_video = true};
}

}  // namespace rankscope
