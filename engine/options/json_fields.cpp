#include "engine/options/json_fields.h"

#include "engine/core/overloaded.h"
#include "engine/options/parsing.h"

namespace rankscope {

// Fields finds these by their argument's namespace, so they cannot be in an unnamed one.

static void describe(Fields& field, ActiveMetric& active) {
  field("metric", active.metric);
  field("lower_is_better", active.lower_is_better);
  field("weight", active.weight, least_weight, most_weight);
}

void describe(Fields& field, RankingOptions& ranking) {
  field("metrics", ranking.metrics);
  field("percentiles", ranking.percentiles);
  field({.field = "combine", .choices = combine_rule_names}, member<&RankingOptions::combine>(ranking));
}

static void describe(Fields& field, AttributeFilter& filter) {
  field("attribute", filter.attribute);
  field("code", filter.code);
  field("step", filter.step);
}

static void describe(Fields& field, Brush& brush) {
  field("step", brush.step);
  field("low", brush.low);
  field("high", brush.high);
  field.require(brush.low <= brush.high);
}

static void describe(Fields& field, Filters& filters) {
  field("where", filters.where);
  field("top", filters.top);
  field("brushes", filters.brushes);
  field("lasso", filters.lasso);
}

static void describe(Fields& field, Span& span) {
  field("begin", span.begin, 0, 1);
  field("end", span.end, 0, 1 + 1e-9);
  field.require(span.length() > 1e-10);
}

static void describe(Fields& field, Zoom& zoom) {
  field("x", zoom.x);
  field("y", zoom.y);
}

static void describe(Fields& field, Comparison& comparison) {
  field("name", comparison.name);
  field("ranking", comparison.ranking);
  field("filters", comparison.filters);
}

static void describe(Fields& field, TableCell& cell) {
  field("item", cell.item);
  field("column", cell.column);
}

static void describe(Fields& field, PatternMark& mark) {
  field("size", mark.size);
  field("sample", mark.sample);
}

static void describe(Fields& field, PatternName& name) {
  field("text", name.text);
  describe(field, name.mark);
}

void Fields::operator()(const OptionSpec& option, const Slot& slot) {
  if (option.field.empty()) return;
  Fields field = *this;
  for (const std::string& name : split(option.field, '.')) {
    if (field.read_ != nullptr) {
      field.require(field.read_->is_object());
      if (!field.read_->contains(name)) return;
    }
    field = written_ != nullptr ? Fields(&(*field.written_)[name], nullptr, name)
                                : Fields(nullptr, &field.read_->at(name), name);
  }
  const auto convert_value = [&]<typename Value>(Value* value) {
    if constexpr (is_number<ElementOf<Value>>) {
      field.convert(*value, option.stored_bounds.value_or(option.bounds).low,
                    option.stored_bounds.value_or(option.bounds).high);
    } else {
      field.convert(*value);
    }
  };
  std::visit(Overloaded{[](std::monostate) {}, [&](const ChoiceSlot& choice) { field.convert(choice, option.choices); },
                        convert_value},
             slot);
}

void Fields::convert(const ChoiceSlot& choice, std::span<const std::string_view> names) {
  std::string name(names[choice.get().value_or(0)]);
  convert(name);
  const auto found = std::ranges::find(names, name);
  require(found != names.end());
  if (read_ != nullptr) choice.set(found - names.begin());
}

}  // namespace rankscope
