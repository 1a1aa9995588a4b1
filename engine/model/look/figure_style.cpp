#include "engine/model/look/figure_style.h"

namespace rankscope {

FigureStyle figure_style_of(Model& model, std::uint32_t metric) {
  static constexpr Memo<std::uint32_t, FigureStyle> memo{std::numeric_limits<std::size_t>::max()};
  const Metric& column = model.dataset().metrics[metric];
  return *model.memos().get(memo, metric, [&] { return figure_style_of(column.values, column.is_duration); });
}

}  // namespace rankscope
