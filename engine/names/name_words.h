#pragma once

#include <array>
#include <string>
#include <unordered_map>
#include <vector>

namespace rankscope {

// How many names of each of the two compared lists have a word.
using WordUses = std::array<int, 2>;
using Vocabulary = std::unordered_map<std::string, WordUses>;

struct NameWord {
  std::string text;  // In lower case, without accents.
  bool capitals = false;
  bool after_particle = false;  // As in "of York".
  const WordUses* uses = nullptr;
};

// A way to read a name: all of it, or one part of "A - B" or "A (B)".
struct NameForm {
  std::vector<NameWord> words;
  double doubt = 0;
};

// The whole name comes first; there is none if it has no words. Counts the words for `list` (0 or 1) in `vocabulary`,
// which must outlive the forms.
std::vector<NameForm> name_forms(const std::string& name, int list, Vocabulary& vocabulary);

// From 0 for the same words to 1 for names that contradict each other.
double doubt_between(const std::vector<NameForm>& a, const std::vector<NameForm>& b);

}  // namespace rankscope
