#pragma once

#include "engine/questions/question.h"

namespace rankscope {

// In the order of the help.
const std::vector<Question>& questions();
// Throws Error for a name that no question has.
const Question& question_named(std::string_view name);

// All that it takes, apart from the options for reading files and for writing the answer.
Flags flags_of(const Question& question);

}  // namespace rankscope
