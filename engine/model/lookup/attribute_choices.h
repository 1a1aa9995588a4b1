#pragma once

#include "engine/model/model.h"

namespace rankscope {

// "any", and then the attribute's values in order.
std::shared_ptr<const std::vector<std::string>> attribute_choices_of(Model& model, std::uint32_t attribute);

}  // namespace rankscope
