#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace rankscope {

std::string ascii_lower(std::string_view text);
// With its first letter in upper case, if that is ASCII.
std::string capitalised(std::string text);

// The index of an exact match or, failing that, of the only match that ignores ASCII case.
std::optional<std::size_t> find_name(std::span<const std::string> names, std::string_view wanted);

// As find_name, but throws an Error such as: --metrics: no column "ponts". Did you mean "points"? There are: ...
std::size_t require_name(std::span<const std::string> names, std::string_view wanted, std::string_view kind,
                         std::string_view option);

// "a, b, c", cut to its first and last few when long.
std::string list_names(std::span<const std::string> names, std::size_t limit = 40);

// "a", "a and b", "a, b and c". There must be a name.
std::string list_in_words(std::span<const std::string> names);

// As one value of an option: commas between the names, and double quotes around a name that holds one.
std::string join_column_names(std::vector<std::string> columns);

// As a shell takes it for one word.
std::string shell_quoted(const std::string& word);

}  // namespace rankscope
