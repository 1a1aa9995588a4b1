#include "engine/model/patterns/pattern_marks.h"

namespace rankscope {

PatternMark mark_of(const Members& group) {
  constexpr std::size_t most_sampled = 40;  // enough to know a group again, and few to store
  PatternMark mark{static_cast<std::uint32_t>(group.size()),
                   std::vector<ItemIndex>(std::min(most_sampled, group.size()))};
  for (std::size_t index = 0; index < mark.sample.size(); ++index)
    mark.sample[index] = group[index * group.size() / mark.sample.size()];
  return mark;
}

double overlap_of(const PatternMark& mark, const Members& group) {
  const auto kept =
      std::ranges::count_if(mark.sample, [&](ItemIndex item) { return std::ranges::binary_search(group, item); });
  if (kept == 0) return 0;
  const double share = static_cast<double>(kept) / static_cast<double>(mark.sample.size());
  return share * std::min(1.0, mark.size / static_cast<double>(group.size()));
}

}  // namespace rankscope
