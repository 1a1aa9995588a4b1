#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include <nlohmann/json.hpp>

#include "engine/core/error.h"
#include "engine/options/descriptor.h"

// A struct lists its fields once, in an overload of `describe`, and that serves both to write and to read it.

namespace rankscope {

class Fields;

// The names are part of the workspace format.
void describe(Fields& field, RankingOptions& ranking);

class Fields {
 public:
  template <typename Value>
  static nlohmann::json write(const Value& value) {
    nlohmann::json json;
    // Writing only reads the value.
    Fields(&json, nullptr, "").convert(const_cast<Value&>(value));
    return json;
  }
  // A field that the JSON lacks keeps its value, which is how a file from an earlier release gets later defaults.
  // Throws Damage.
  template <typename Value>
  static void read(const nlohmann::json& json, Value& value, const std::string& name) {
    Fields(nullptr, &json, name).convert(value);
  }

  // `rule` is nothing, or the bounds of a number.
  template <typename Value, typename... Rule>
  void operator()(const char* name, Value& value, const Rule&... rule) {
    if (written_ != nullptr) {
      Fields(&(*written_)[name], nullptr, name).convert(value, rule...);
    } else if (read_->contains(name)) {
      Fields(nullptr, &read_->at(name), name).convert(value, rule...);
    }
  }
  // The option's field, if it has one.
  void operator()(const OptionSpec& option, const Slot& slot);

  void require(bool holds) const {
    if (read_ != nullptr && !holds) throw Damage("\"" + name_ + "\" has a value that it cannot have");
  }

 private:
  Fields(nlohmann::json* written, const nlohmann::json* read, std::string name)
      : written_(written), read_(read), name_(std::move(name)) {}

  template <typename Value, typename... Rule>
  void convert(std::optional<Value>& value, const Rule&... rule) {
    if (read_ != nullptr) value = read_->is_null() ? std::nullopt : std::optional(value.value_or(Value()));
    if (value) convert(*value, rule...);
  }

  template <typename Value, typename... Rule>
  void convert(std::vector<Value>& values, const Rule&... rule) {
    if (written_ != nullptr) {
      *written_ = nlohmann::json::array();
      for (Value& value : values) Fields(&written_->emplace_back(), nullptr, name_).convert(value, rule...);
      return;
    }
    require(read_->is_array());
    values.clear();
    for (const nlohmann::json& element : *read_)
      Fields(nullptr, &element, name_).convert(values.emplace_back(), rule...);
  }

  void convert(const ChoiceSlot& choice, std::span<const std::string_view> names);

  template <typename Number>
    requires std::is_arithmetic_v<Number>
  void convert(Number& value, double low, double high) {
    convert(value);
    require(value >= nearest<Number>(low) && value <= nearest<Number>(high));
  }

  template <typename Value>
  void convert(Value& value) {
    if constexpr (std::is_class_v<Value> && !std::is_same_v<Value, std::string>) {
      require(read_ == nullptr || read_->is_object());
      describe(*this, value);
    } else if (written_ != nullptr) {
      *written_ = value;
    } else {
      require(can_hold<Value>());
      value = read_->get<Value>();
    }
  }

  template <typename Value>
  bool can_hold() const {
    if constexpr (std::is_same_v<Value, std::string>) {
      return read_->is_string();
    } else if constexpr (std::is_same_v<Value, bool>) {
      return read_->is_boolean();
    } else if constexpr (std::is_floating_point_v<Value>) {
      return read_->is_number() && std::abs(read_->get<double>()) <= std::numeric_limits<Value>::max();
    } else {
      return read_->is_number_unsigned()
                 ? std::in_range<Value>(read_->get<std::uint64_t>())
                 : read_->is_number_integer() && std::in_range<Value>(read_->get<std::int64_t>());
    }
  }

  nlohmann::json* written_;
  const nlohmann::json* read_;
  std::string name_;
};

// Throws Damage.
inline nlohmann::json parse_json(const std::string& text, const std::string& name) {
  const auto limit_depth = [&](int depth, nlohmann::json::parse_event_t, const nlohmann::json&) {
    if (depth > 32) throw Damage(name + " is nested too deeply");
    return true;
  };
  nlohmann::json json = nlohmann::json::parse(text, limit_depth, false);
  if (!json.is_object()) throw Damage(name + " is not a JSON object");
  return json;
}

inline std::string print_json(const nlohmann::json& json, int indent = -1) {
  return json.dump(indent, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace rankscope
