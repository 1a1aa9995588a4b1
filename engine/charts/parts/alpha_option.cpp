#include "engine/charts/parts/alpha_option.h"

#include <fmt/format.h>

namespace rankscope {
namespace {

void set_alpha(ViewState& view, const std::string& text, const OptionContext& /*context*/) try {
  if (text == "inf" || text == "infinity" || text == "∞") {
    view.alpha = infinite_alpha;
    return;
  }
  const bool is_fraction = text.find('/') != std::string::npos;
  const std::vector<double> parts = parse_numbers<double>(text, '/', is_fraction ? 2 : 1, {0, infinite_alpha});
  if (is_fraction && parts[1] == 0) throw std::invalid_argument("");
  view.alpha = std::min(infinite_alpha, is_fraction ? parts[0] / parts[1] : parts[0]);
} catch (const std::invalid_argument&) {
  throw std::invalid_argument("a number that is not negative, a fraction such as 1/3, or inf");
}

}  // namespace

std::string spell_alpha(double alpha) {
  if (alpha >= infinite_alpha) return "inf";
  for (const int denominator : {3, 6, 12}) {
    if (alpha == 1.0 / denominator) return fmt::format("1/{}", denominator);
  }
  return fmt::format("{}", alpha);
}

ViewOption alpha_option() {
  return {{.name = "alpha",
           .field = "alpha",
           .group = "Divergence",
           .form = "X|inf",
           .help = "How much more the top counts: from 0 (all ranks alike) to inf (the top alone)",
           .bounds = {0, infinite_alpha},
           .shows_default = true,
           .widget = {.label = "Top’s weight",
                      .hint = "α of the divergence: at 0 all ranks count alike, and at inf only the very top",
                      .choices = {"0", "1/12", "1/6", "1/3", "0.5", "1", "2", "inf"},
                      .is_spelled = true}},
          member<&ViewState::alpha>,
          set_alpha,
          [](const ViewState& view, const OptionContext&) { return Values{spell_alpha(view.alpha)}; }};
}

}  // namespace rankscope
