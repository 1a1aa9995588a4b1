#pragma once

#include "engine/model/model.h"
#include "engine/text/search.h"

namespace rankscope {

std::shared_ptr<const NameSearch> name_search_of(Model& model);

}  // namespace rankscope
