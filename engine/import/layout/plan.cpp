#include "engine/import/layout/plan.h"

namespace rankscope::importing {

std::vector<ColumnRole> roles_of(const Plan& plan, std::size_t column_count) {
  std::vector<ColumnRole> roles(column_count, ColumnRole::ignored);
  const auto assign = [&](const ColumnList& columns, ColumnRole role) {
    for (const std::size_t column : columns) {
      if (column != no_column) roles[column] = role;
    }
  };
  const ColumnRole value_role = plan.layout == Layout::wide         ? ColumnRole::step
                                : plan.layout == Layout::transposed ? ColumnRole::item_values
                                                                    : ColumnRole::metric;
  for (const MetricColumns& metric : plan.metrics) assign(metric.by_slot, value_role);
  assign(plan.attributes, ColumnRole::attribute);
  assign(plan.key.series, ColumnRole::metric_name);
  assign(plan.key.parts, ColumnRole::item);
  assign(plan.key.item, ColumnRole::item);
  assign(plan.time, ColumnRole::time);
  if (plan.tie_order) roles[*plan.tie_order] = ColumnRole::tie_order;
  return roles;
}

}  // namespace rankscope::importing
