#include "engine/options/switch_list.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace rankscope {

ViewOptions switch_list(const std::string& name, const std::string& help, const ViewOptions& switches) {
  const Values words = mapped(switches, [](const ViewOption& each) { return split(each.spec.field, '.').back(); });
  const std::string expected = fmt::format("any of {}, or none", fmt::join(words, ", "));

  const auto apply = [=](ViewState& view, const std::string& value, const OptionContext&) {
    const Values wanted = split(value, ',');
    for (const std::string& word : wanted) {
      if (word != "none" && std::ranges::count(words, word) == 0) throw std::invalid_argument(expected);
    }
    for (std::size_t index = 0; index < words.size(); ++index)
      *std::get<bool*>(switches[index].slot(view)) = std::ranges::count(wanted, words[index]) > 0;
  };
  const auto spell = [=](const ViewState& view, const OptionContext&) {
    Values are_on;
    for (std::size_t index = 0; index < words.size(); ++index) {
      // Spelling only reads the slot.
      if (*std::get<bool*>(switches[index].slot(const_cast<ViewState&>(view)))) are_on.push_back(words[index]);
    }
    return Values{are_on.empty() ? "none" : fmt::format("{}", fmt::join(are_on, ","))};
  };
  const ViewOption flag{{.name = name, .form = "A[,B]", .help = help + ": " + expected}, nullptr, apply, spell};
  return joined<ViewOption>({{flag}, switches});
}

}  // namespace rankscope
