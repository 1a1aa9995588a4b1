#pragma once

#include <algorithm>
#include <charconv>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "app/open/view_request.h"

namespace rankscope {

// The declared options that have a value now, as (name, value); a flag that is set has no value.
using Spelling = std::vector<std::pair<std::string, std::optional<std::string>>>;

inline std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char character : text) {
    if (character == separator) {
      parts.emplace_back();
    } else {
      parts.back() += character;
    }
  }
  return parts;
}

// Declares options in one group of the help. Values arrive as text, so that every complaint has one form.
class Options {
 public:
  // `spelling` gets the way to write each target's present value.
  Options(CLI::App& app, Spelling& spelling, std::string group)
      : app_(app), spelling_(spelling), group_(std::move(group)) {}

  // Options in another group of the help.
  Options group(std::string name) const { return {app_, spelling_, std::move(name)}; }

  // For an option that each() has declared.
  template <typename Value>
  void spell(const std::string& name, const Value& value) {
    spelling_.emplace_back(name, fmt::format("{}", value));
  }
  template <typename Value>
  void spell(const std::string& name, const std::optional<Value>& value) {
    if (value) spell(name, *value);
  }

  CLI::Option* each(const std::string& name, const std::string& form, const std::string& help,
                    const std::function<void(const std::string&)>& take) {
    const auto take_all = [=](const CLI::results_t& values) {
      for (const std::string& value : values) {
        try {
          take(value);
        } catch (const std::invalid_argument& expected) {
          throw UsageError(
              fmt::format("{} {}: expected {}", name, value, *expected.what() != '\0' ? expected.what() : form));
        }
      }
      return true;
    };
    return app_.add_option(name, take_all, help)
        ->type_name(form)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->group(group_);
  }

  void flag(const std::string& name, bool& target, const std::string& help) {
    if (target) spelling_.emplace_back(name, std::nullopt);
    app_.add_flag_callback(name, [&target] { target = true; }, help)->group(group_);
  }

  template <typename Target>
  CLI::Option* text(const std::string& name, const std::string& form, Target& target, const std::string& help) {
    spell(name, target);
    return each(name, form, help, [&target](const std::string& value) { target = value; });
  }

  void repeated(const std::string& name, const std::string& form, std::vector<std::string>& target,
                const std::string& help) {
    for (const std::string& value : target) spell(name, value);
    each(name, form, help + " (repeats)", [&target](const std::string& value) { target.push_back(value); });
  }

  void columns(const std::string& name, std::vector<std::string>& target, const std::string& help) {
    std::vector<std::string> quoted_names = target;
    for (std::string& column : quoted_names) {
      if (column.find(',') != std::string::npos) column = fmt::format("\"{}\"", column);
    }
    if (!target.empty()) spell(name, fmt::format("{}", fmt::join(quoted_names, ",")));
    each(name, "COL[,COL]", help, [&target](const std::string& value) {
      // Quotes keep a comma inside a name.
      bool quoted = false;
      target.emplace_back();
      for (const char character : value) {
        if (character == '"') {
          quoted = !quoted;
        } else if (character == ',' && !quoted) {
          target.emplace_back();
        } else {
          target.back() += character;
        }
      }
    });
  }

  template <typename Target, typename Number>
  CLI::Option* number(const std::string& name, Target& target, Number low, Number high, const std::string& help) {
    spell(name, target);
    return each(name, std::is_integral_v<Number> ? "N" : "X", help,
                [&target, low, high](const std::string& value) { target = parse(value, low, high); });
  }

  // `names` follows the enum's order.
  template <typename Enum, typename Target, std::size_t size>
  void choice(const std::string& name, Target& target, const std::array<std::string_view, size>& names,
              const std::string& help) {
    if (const std::optional<Enum> present = target) spell(name, names[static_cast<std::size_t>(*present)]);
    each(name, fmt::format("{}", fmt::join(names, "|")), help,
         [&target, names](const std::string& value) { target = parse_choice<Enum>(value, names); });
  }

  template <typename Enum>
  static Enum parse_choice(const std::string& text, std::span<const std::string_view> names) {
    const auto found = std::find(names.begin(), names.end(), text);
    if (found == names.end()) throw std::invalid_argument("");
    return static_cast<Enum>(found - names.begin());
  }

  template <typename Number>
  static Number parse(std::string_view text, Number low, Number high) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !(value >= low) || value > high) {
      throw std::invalid_argument(
          fmt::format("{} from {} to {}", std::is_integral_v<Number> ? "a whole number" : "a number", low, high));
    }
    return value;
  }

  // Exactly `count` numbers, or any number of them if that is 0.
  template <typename Number>
  static std::vector<Number> parse_list(std::string_view text, char separator, std::size_t count, Number low,
                                        Number high) {
    const std::vector<std::string> parts = split(text, separator);
    if (count != 0 && parts.size() != count) throw std::invalid_argument("");
    std::vector<Number> numbers(parts.size());
    std::transform(parts.begin(), parts.end(), numbers.begin(),
                   [&](const std::string& part) { return parse(part, low, high); });
    return numbers;
  }

 private:
  CLI::App& app_;
  Spelling& spelling_;
  std::string group_;
};

}  // namespace rankscope
