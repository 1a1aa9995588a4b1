#pragma once

#include <functional>
#include <variant>

#include "engine/state/view_state.h"

namespace rankscope {

// An enum, or an optional one, seen as an index into its names.
struct ChoiceSlot {
  std::function<std::optional<std::size_t>()> get;
  std::function<void(std::size_t)> set;
};

// Where an option's value lives. Its type decides how the value is parsed, spelled, stored and edited.
using Slot =
    std::variant<std::monostate, ChoiceSlot, bool*, int*, std::uint32_t*, std::uint64_t*, float*, double*, std::string*,
                 std::optional<int>*, std::optional<std::uint32_t>*, std::optional<float>*, std::optional<double>*,
                 std::optional<std::string>*, std::vector<double>*, std::vector<std::string>*,
                 // These can be stored, but a flag for one needs an `apply` and a `spell` of its own.
                 std::vector<std::uint32_t>*, std::optional<std::vector<std::uint32_t>>*, std::vector<ActiveMetric>*,
                 std::vector<AttributeFilter>*, std::vector<Brush>*, Zoom*, std::optional<Comparison>*,
                 std::optional<TableCell>*, std::vector<PatternMark>*, std::vector<PatternName>*>;

template <typename Value>
struct Element {
  using Type = Value;
};
template <typename Value>
struct Element<std::optional<Value>> : Element<Value> {};
template <typename Value>
struct Element<std::vector<Value>> : Element<Value> {};

// What an optional or a list holds; for anything else, itself.
template <typename Value>
using ElementOf = Element<Value>::Type;

template <typename Value>
inline constexpr bool is_number = std::is_arithmetic_v<Value> && !std::is_same_v<Value, bool>;

// member<&ViewState::gap, &GapOptions::morph> leads from a view to its gap.morph, and member<> to the owner itself.
template <auto... path, typename Owner>
Slot member(Owner& owner) {
  auto& value = (owner.*....*path);
  using Enum = ElementOf<std::remove_reference_t<decltype(value)>>;
  if constexpr (std::is_enum_v<Enum>) {
    const auto get = [&value] {
      const std::optional<Enum> chosen = value;
      return chosen ? std::optional(static_cast<std::size_t>(*chosen)) : std::nullopt;
    };
    return ChoiceSlot{get, [&value](std::size_t index) { value = static_cast<Enum>(index); }};
  } else {
    return &value;
  }
}

}  // namespace rankscope
