#include "engine/state/carry.h"

#include <algorithm>
#include <unordered_map>

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

// From the indices of one list to those of another.
class IndexMap {
 public:
  IndexMap(const std::vector<std::string>& from, const std::vector<std::string>& to)
      : targets_(index_list(from.size())) {
    if (from == to) return;
    std::unordered_map<std::string_view, std::uint32_t> places;
    for (std::uint32_t index = 0; index < to.size(); ++index) places.emplace(to[index], index);
    for (std::size_t index = 0; index < from.size(); ++index) {
      const auto place = places.find(from[index]);
      targets_[index] = place == places.end() ? gone : place->second;
    }
  }

  // Returns false, and changes nothing, if the index has no counterpart.
  bool move(std::uint32_t& index) const {
    if (index >= targets_.size() || targets_[index] == gone) return false;
    index = targets_[index];
    return true;
  }
  void move(std::optional<std::uint32_t>& index) const {
    if (index && !move(*index)) index.reset();
  }

 private:
  static constexpr std::uint32_t gone = std::numeric_limits<std::uint32_t>::max();

  std::vector<std::uint32_t> targets_;
};

template <typename Element, typename Move>
void move_or_drop(std::vector<Element>& elements, Move move) {
  std::vector<Element> kept;
  for (Element& element : elements) {
    if (move(element)) kept.push_back(element);
  }
  elements = std::move(kept);
}

class Carrier {
 public:
  Carrier(const Dataset& from, const Dataset& to)
      : from_(from),
        to_(to),
        items_(from.item_names, to.item_names),
        steps_(from.step_labels(), to.step_labels()),
        metrics_(from.metric_names(), to.metric_names()),
        attributes_(from.attribute_names(), to.attribute_names()) {}

  void carry(ViewState& view) const {
    carry(view.ranking);
    carry(view.filters);
    if (view.comparison) {
      carry(view.comparison->ranking);
      carry(view.comparison->filters);
    }
    carry_all(view.highlighted, items_);
    if (view.patterns.among) carry_all(*view.patterns.among, items_);
    for (PatternName& name : view.patterns.names) carry_all(name.mark.sample, items_);
    for (PatternMark& split : view.patterns.splits) carry_all(split.sample, items_);
    items_.move(view.focus);
    if (view.step + 1 == from_.step_count() || !steps_.move(view.step)) view.step = to_.step_count() - 1;
    steps_.move(view.range_start);
    if (view.range_start > view.step) view.range_start.reset();
    carry_all(view.marked_steps, steps_);
    carry_all(view.shift.between, metrics_);
    TableOptions& table = view.table;
    if (table.lines && !(items_.move(table.lines->item) && carry_column(table.lines->column))) table.lines.reset();
    if (table.asked_column && !carry_column(*table.asked_column)) table.asked_column.reset();
  }

 private:
  static void carry_all(std::vector<std::uint32_t>& indices, const IndexMap& map) {
    move_or_drop(indices, [&](std::uint32_t& index) { return map.move(index); });
  }

  void carry(RankingOptions& ranking) const {
    move_or_drop(ranking.metrics, [&](ActiveMetric& active) { return metrics_.move(active.metric); });
    if (ranking.metrics.empty()) ranking.metrics = default_ranking_options(to_).metrics;
    if (ranking.needs_values() && !to_.withheld.empty()) ranking.combine = CombineRule::rank;
  }

  void carry(Filters& filters) const {
    move_or_drop(filters.where, [&](AttributeFilter& filter) {
      const std::uint32_t before = filter.attribute;
      return attributes_.move(filter.attribute) && (!filter.step || steps_.move(*filter.step)) &&
             IndexMap(from_.attributes[before].values, to_.attributes[filter.attribute].values).move(filter.code);
    });
    move_or_drop(filters.brushes, [&](Brush& brush) { return steps_.move(brush.step); });
    if (filters.lasso) carry_all(*filters.lasso, items_);
  }

  bool carry_column(TableColumn& column) const {
    if (column == rank_column || column == mean_rank_column) return true;
    auto metric = static_cast<std::uint32_t>(column);
    if (!metrics_.move(metric)) return false;
    column = static_cast<TableColumn>(metric);
    return true;
  }

  const Dataset& from_;
  const Dataset& to_;
  IndexMap items_;
  IndexMap steps_;
  IndexMap metrics_;
  IndexMap attributes_;
};

}  // namespace

UndoableState carry_state(const UndoableState& state, const Dataset& from, const Dataset& to) {
  const Carrier carrier(from, to);
  UndoableState carried = state;
  for (ViewState* const view : carried.views()) carrier.carry(*view);
  return carried;
}

bool fits_dataset(const ViewState& view, const Dataset& dataset) {
  ViewState carried = view;
  Carrier(dataset, dataset).carry(carried);
  return carried == view;
}

}  // namespace rankscope
