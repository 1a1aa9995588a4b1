#include "engine/model/ensemble/selection_sums.h"

namespace rankscope {

std::shared_ptr<const std::vector<ItemIndex>> items_changed(Model& model, const std::shared_ptr<const Selection>& from,
                                                            const std::shared_ptr<const Selection>& to) {
  static constexpr Memo<std::shared_ptr<const Selection>, std::vector<ItemIndex>> memo{2};
  return model.memos_of(to).get(memo, from, [&] { return from->is_shown.differences_from(to->is_shown).members(); });
}

}  // namespace rankscope
