#pragma once

#include "engine/model/patterns/traits.h"

namespace rankscope {

// Whether it reads well: "rose over 20 places" does, and a change from −5 to 20 does not.
bool can_be_said(const Traits& traits, Claim claim);

// For a claim that can be said: "reached the top 10". It says just what the claim does.
std::string words_of_claim(const Traits& traits, Claim claim, const std::string& step_noun);

}  // namespace rankscope
