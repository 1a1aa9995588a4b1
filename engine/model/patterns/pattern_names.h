#pragma once

#include "engine/model/patterns/claim_search.h"

namespace rankscope {

struct GroupName {
  std::string text;
  // All that the text says, and one about the stay, the best rank or the change even if it says none of those.
  std::vector<Claim> claims;
};

// By group. Each name's claims hold together for least_true_share of the members, and no two names can be mistaken for
// each other. An earlier group has first choice.
std::vector<GroupName> name_groups(const Traits& traits, std::span<const Members> groups);

// Holds for every item.
Claim any_rank(const Traits& traits);

// As `patterns --json` calls a trait; null for one that it does not list.
const char* claim_key(Trait trait);

}  // namespace rankscope
