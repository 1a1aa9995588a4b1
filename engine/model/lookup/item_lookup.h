#pragma once

#include "engine/model/model.h"

namespace rankscope {

// As require_name, for an option that may be given for thousands of items: it keeps an index of their names.
ItemIndex require_item(Model& model, const std::string& name, std::string_view option);

}  // namespace rankscope
