#include "engine/model/lookup/attribute_choices.h"

namespace rankscope {

std::shared_ptr<const std::vector<std::string>> attribute_choices_of(Model& model, std::uint32_t attribute) {
  static constexpr Memo<std::uint32_t, std::vector<std::string>> memo{std::numeric_limits<std::size_t>::max()};
  return model.memos().get(memo, attribute, [&] {
    std::vector<std::string> choices = model.dataset().attributes[attribute].values;
    std::sort(choices.begin(), choices.end());
    choices.insert(choices.begin(), "any");
    return choices;
  });
}

}  // namespace rankscope
