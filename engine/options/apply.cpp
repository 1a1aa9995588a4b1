#include "engine/options/apply.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/overloaded.h"

namespace rankscope {
namespace {

template <typename Value>
inline constexpr bool is_plain = is_number<Value> || std::is_same_v<Value, std::string>;

template <typename Value>
inline constexpr bool is_optional_plain =
    std::is_same_v<Value, std::optional<ElementOf<Value>>> && is_plain<ElementOf<Value>>;

}  // namespace

Values values_given(const GivenOptions& given, std::string_view name) {
  Values values;
  for (const auto& [given_name, value] : given) {
    if (given_name == name) values.push_back(value);
  }
  return values;
}

void parse_into(const Slot& slot, const OptionSpec& option, const std::string& value) {
  const auto parse_one = [&]<typename Value>(Value* target) {
    if constexpr (!is_plain<Value> && !is_optional_plain<Value>) {
      throw std::logic_error("--" + option.name + " needs an `apply`");
    } else if constexpr (is_number<ElementOf<Value>>) {
      *target = parse_number<ElementOf<Value>>(value, option.bounds);
    } else {
      *target = value;
    }
  };
  std::visit(Overloaded{[](std::monostate) {},
                        [&](const ChoiceSlot& choice) { choice.set(parse_choice(value, option.choices)); },
                        [&](bool* is_on) { *is_on = parse_switch(value); },
                        [&](std::vector<std::string>* list) { list->push_back(value); },
                        [&](std::vector<double>* list) { *list = parse_numbers<double>(value, ',', 0, option.bounds); },
                        parse_one},
             slot);
}

Values spell_slot(const Slot& slot, const OptionSpec& option) {
  const auto spell_choice = [&](const ChoiceSlot& choice) {
    const std::optional<std::size_t> chosen = choice.get();
    return chosen ? Values{std::string(option.choices[*chosen])} : Values();
  };
  const auto spell_value = []<typename Value>(Value* value) -> Values {
    if constexpr (is_plain<Value> || std::is_same_v<Value, bool>) {
      return {fmt::format("{}", *value)};
    } else if constexpr (is_optional_plain<Value>) {
      return *value ? Values{fmt::format("{}", **value)} : Values();
    } else if constexpr (std::is_same_v<Value, std::vector<double>>) {
      return value->empty() ? Values() : Values{fmt::format("{}", fmt::join(*value, ","))};
    } else if constexpr (std::is_same_v<Value, Values>) {
      return *value;
    } else {
      return {};
    }
  };
  return std::visit(Overloaded{[](std::monostate) { return Values(); }, spell_choice, spell_value}, slot);
}

void clear_slot(const Slot& slot) {
  std::visit(Overloaded{[](std::monostate) {}, [](const ChoiceSlot&) {},
                        []<typename Value>(Value* value) { *value = Value(); }},
             slot);
}

std::string form_of(const Slot& slot, const OptionSpec& option) {
  if (!option.form.empty()) return option.form;
  if (!option.choices.empty()) return fmt::format("{}", fmt::join(option.choices, "|"));
  const auto form_of_type = []<typename Pointer>(const Pointer&) -> std::string {
    using Value = ElementOf<std::remove_pointer_t<Pointer>>;
    if constexpr (is_number<Value>) return std::is_integral_v<Value> ? "N" : "X";
    return std::is_same_v<Value, std::string> ? "TEXT" : "";
  };
  return std::visit(form_of_type, slot);
}

}  // namespace rankscope
