#include "engine/model/lookup/item_lookup.h"

#include <unordered_map>

#include "engine/core/names.h"

namespace rankscope {

ItemIndex require_item(Model& model, const std::string& name, std::string_view option) {
  using Index = std::unordered_map<std::string_view, ItemIndex>;
  static constexpr Memo<std::tuple<>, Index> memo;
  const std::vector<std::string>& names = model.dataset().item_names;
  const auto index = model.memos().get(memo, {}, [&] {
    Index all(names.size());
    for (ItemIndex item = 0; item < names.size(); ++item) all.emplace(names[item], item);
    return all;
  });
  const auto found = index->find(name);
  return found != index->end() ? found->second : require_name(names, name, "item", option);
}

}  // namespace rankscope
