#pragma once

#include "engine/questions/question.h"

namespace rankscope {

// In the order of the help.
const std::vector<Question>& questions();
// Throws Error for a name that no question has.
const Question& question_named(std::string_view name);

// What answers it with these options of its own, and adds the provenance. This needs no data, so that a wrong call is
// refused before any is read.
Answerer prepare_answer(const Question& question, const GivenOptions& given);
// All that it takes, apart from the options for reading files and for writing the answer.
Flags flags_of(const Question& question);

}  // namespace rankscope
