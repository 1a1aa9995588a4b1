#pragma once

#include "engine/model/model.h"
#include "engine/style/numbers.h"

namespace rankscope {

FigureStyle figure_style_of(Model& model, std::uint32_t metric);

}  // namespace rankscope
