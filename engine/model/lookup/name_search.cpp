#include "engine/model/lookup/name_search.h"

namespace rankscope {

std::shared_ptr<const NameSearch> name_search_of(Model& model) {
  static constexpr Memo<std::tuple<>, NameSearch> memo;
  return model.memos().get(memo, {}, [&] { return NameSearch(model.dataset().item_names); });
}

}  // namespace rankscope
