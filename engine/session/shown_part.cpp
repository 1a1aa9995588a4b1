#include "engine/session/shown_part.h"

#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/charts/parts/view_intervals.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/data/subset.h"
#include "engine/model/certainty/standard_errors.h"
#include "engine/model/patterns/breakdown.h"
#include "engine/model/table_rows.h"
#include "engine/state/carry.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

// Goes through the views, and notes what each uses. What a view leaves to be chosen from the data is written into it,
// since less data could give another choice.
class UseFinder {
 public:
  UseFinder(Model model, Progress& progress) : model_(std::move(model)), progress_(progress) {}

  void add(ViewState& view) {
    const ViewType& type = type_of(view);
    add_shown(view.ranking, view.filters);
    if (!type.shows_comparison) view.comparison.reset();
    if (view.comparison) add_shown(view.comparison->ranking, view.comparison->filters);
    for (const ItemIndex item : view.highlighted) items_.add(item);
    if (view.focus) items_.add(*view.focus);
    DataPart own;
    if (type.add_shown_data != nullptr) type.add_shown_data(model_, view, own);
    for (const ItemIndex item : own.items) items_.add(item);
    metrics_.insert(own.metrics.begin(), own.metrics.end());
    attributes_.insert(own.attributes.begin(), own.attributes.end());
    add_errors(view);
    // Asked first, since settling the likeness would have the same patterns found again.
    const bool takes_pattern_colors = view.colors.by.empty() && has_pattern_colors(model_, view);
    add_patterns(view);
    if (takes_pattern_colors) view.colors.choose(ColorRule::pattern, dataset());
    if (view.colors.by.empty()) view.colors.by = colors_of(model_, view)->by;
    if (const auto column = view.colors.column_in(dataset())) attributes_.insert(*column);
    for (const std::string& source : {view.pictures.logos, view.pictures.steps}) {
      if (const auto column = find_name(dataset().attribute_names(), source)) attributes_.insert(*column);
    }
  }

  DataPart part() {
    // A league's metrics follow from its matches.
    if (!dataset().matches.empty() && items_.members().size() == dataset().item_count())
      std::ranges::copy(indices(dataset().metrics.size()), std::inserter(metrics_, metrics_.end()));
    return {items_.members(), {metrics_.begin(), metrics_.end()}, {attributes_.begin(), attributes_.end()}, codes_};
  }

 private:
  const Dataset& dataset() const { return model_.dataset(); }

  void add_items(const RankingOptions& ranking, const Filters& filters) {
    for (const ItemIndex item : model_.selection(ranking, filters)->items) items_.add(item);
  }

  void add_shown(const RankingOptions& ranking, const Filters& filters) {
    model_.ranking(ranking, progress_);
    // Without the rest of the top, a brushed item would move up into it.
    add_items(ranking, filters.top > 0 ? Filters{filters.where, filters.top} : filters);
    for (const ActiveMetric& active : ranking.metrics) metrics_.insert(active.metric);
    for (const AttributeFilter& filter : filters.where) {
      attributes_.insert(filter.attribute);
      codes_.emplace_back(filter.attribute, filter.code);
    }
  }

  void add_errors(ViewState& view) {
    const std::optional<IntervalKey> key = intervals_in(model_, view);
    if (!key || key->options.kind != IntervalKind::errors) return view.intervals.errors.clear();
    std::ranges::copy(StandardErrors(dataset(), view.ranking, view.intervals.errors).columns(),
                      std::inserter(metrics_, metrics_.end()));
  }

  void add_patterns(ViewState& view) {
    const std::string wanted = std::exchange(view.patterns.breakdown, "");
    if (!needs_patterns(model_, view)) return;
    const Grouping grouping = grouping_in(view);
    const std::shared_ptr<const Patterns> patterns = patterns_of(model_, grouping, progress_);
    add_items(grouping.ranking, grouping.filters);
    view.likeness = {patterns->sequences->match(), patterns->sequences->timeline().alignment};
    if (!type_of(view).needs_patterns) return;
    const std::shared_ptr<const Breakdown> breakdown = breakdown_of(model_, patterns, wanted);
    view.patterns.breakdown = breakdown->codes.empty() ? "none" : dataset().attributes[breakdown->attribute].name;
    if (!breakdown->codes.empty()) attributes_.insert(breakdown->attribute);
  }

  Model model_;
  Progress& progress_;
  ItemSet items_{dataset().item_count()};
  std::set<std::uint32_t> metrics_;
  std::set<std::uint32_t> attributes_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> codes_;
};

DataPart settle_and_find_use(const Model& model, UndoableState& state, Progress& progress) {
  UseFinder finder(model, progress);
  for (ViewState* const view : state.views()) finder.add(*view);
  return finder.part();
}

SharedProjection projection_of_part(const Projection& whole, const std::vector<ItemIndex>& items) {
  Projection part{picked(whole.points, items), picked(whole.clusters, items)};
  std::vector<std::uint32_t> numbers = part.clusters;
  numbers.push_back(0);
  numbers = sorted_distinct(std::move(numbers));
  for (std::uint32_t& cluster : part.clusters) cluster = std::ranges::lower_bound(numbers, cluster) - numbers.begin();
  return std::make_shared<const Projection>(std::move(part));
}

// The ranks over a range of steps come from every item's values, which are what is left out.
void require_same_range_ranks(Model whole, const ViewState& before, Model part, const ViewState& after) {
  if (type_of(before).time_use != TimeUse::range || !before.range_start) return;
  const auto ranks_in = [](Model& model, const ViewState& view) {
    const std::shared_ptr<const TableRows> table = table_rows_of(model, view);
    std::vector<std::uint32_t> ranks;
    for (const ItemIndex item : table->items) {
      if (const std::optional<EntryIndex> entry = table->ranked_entry(item, table->step))
        ranks.push_back(table->ranking->rank[*entry]);
    }
    return ranks;
  };
  if (ranks_in(whole, before) == ranks_in(part, after)) return;
  throw Error(
      "a table covers a range of steps, and its ranks depend on items that would be left out. Show those items too, or "
      "take the range off");
}

// So do composite scores, and intervals from errors.
void require_no_hidden_values(const Model& whole, const ViewState& view) {
  if (view.ranking.needs_values() || (view.comparison && view.comparison->ranking.needs_values())) {
    throw Error(
        "the ranks by a combined value or z-score depend on the values of items that would be left out. Show those "
        "items too, or save them all");
  }
  if (const auto key = intervals_in(whole, view); key && key->options.kind == IntervalKind::errors) {
    throw Error(
        "a view shows intervals, which depend on the values of items that would be left out. Show those items too, or "
        "give --intervals none");
  }
}

std::string name_columns(const std::vector<std::string>& names) {
  return fmt::format("the column{} {}", names.size() == 1 ? "" : "s", list_names(names, 24));
}

}  // namespace

Workspace shown_part_of(const Session& session, Progress& progress) {
  UndoableState original = session.history.current();
  UndoableState settled = original;
  const DataPart part = settle_and_find_use(session.model, settled, progress);
  if (part.items.empty()) throw Error("no item passes the filters, so there is nothing shown to save");
  Workspace workspace{std::make_shared<const Dataset>(subset_of(session.dataset(), part))};
  workspace.state = carry_state(settled, session.dataset(), *workspace.dataset);
  workspace.projections.options = session.projections.options;
  const std::vector<ViewState*> before = original.views();
  const std::vector<ViewState*> after = workspace.state.views();
  for (std::size_t index = 0; index < before.size(); ++index) {
    if (!workspace.dataset->withheld.empty()) require_no_hidden_values(session.model, *before[index]);
    if (!workspace.dataset->withheld.empty() && after[index]->intervals.kind == IntervalKind::errors)
      after[index]->intervals.kind = IntervalKind::given;
    require_same_range_ranks(session.model, *before[index], Model(workspace.dataset), *after[index]);
    if (const SharedProjection projection = session.projections.find(projection_key(*before[index])))
      workspace.projections.keep(projection_key(*after[index]), projection_of_part(*projection, part.items));
  }
  return workspace;
}

WorkspaceContents describe_contents(const Session& session, Progress& progress) {
  const Dataset& dataset = session.dataset();
  UndoableState state = session.history.current();
  const DataPart part = settle_and_find_use(session.model, state, progress);
  std::vector<std::string> used;
  std::vector<std::string> unused;
  const auto sort_columns = [&](const std::vector<std::string>& names, const std::vector<std::uint32_t>& in_use) {
    for (std::uint32_t index = 0; index < names.size(); ++index)
      (std::ranges::binary_search(in_use, index) ? used : unused).push_back(names[index]);
  };
  sort_columns(dataset.attribute_names(), part.attributes);
  sort_columns(dataset.metric_names(), part.metrics);

  const std::size_t hidden = dataset.item_count() - part.items.size();
  std::vector<std::string> left_over;
  if (hidden > 0) left_over.push_back(format_count(hidden, "item"));
  if (!unused.empty()) left_over.push_back(name_columns(unused));
  const auto holding = [](std::size_t items, const std::vector<std::string>& columns) {
    return fmt::format("{} over all steps, with {}", format_count(items, "item"), name_columns(columns));
  };
  return {holding(dataset.item_count(), joined({dataset.attribute_names(), dataset.metric_names()})),
          holding(part.items.size(), used), fmt::format("{}", fmt::join(left_over, " and "))};
}

}  // namespace rankscope
