#pragma once

#include <string>
#include <string_view>

// What the name of a column suggests. Names are hints: the cells must agree.
namespace rankscope::importing {

enum class Hint { none, weak, strong };

// Strong for "Year" or "TIME_PERIOD", weak for "Year founded".
Hint names_time(std::string_view name);
// Strong for "Name" or "Player", weak for things that also group items, such as "Country" or "Team".
Hint names_item(std::string_view name);
// Strong for the overall rank ("Rank", "world_rank"), weak for another one ("national_rank").
Hint names_rank(std::string_view name);

bool names_identifier(std::string_view name);  // "playerID", "Country Code"
bool names_row_number(std::string_view name);  // "#", "Unnamed: 0"
bool names_series(std::string_view name);      // "Indicator Name", "variable": its cells name metrics
bool names_any_value(std::string_view name);   // "Value", "OBS_VALUE"
bool names_team(std::string_view name);        // something that an item may change within a step
bool names_total(std::string_view name);

// Lower case, without spaces or punctuation: "Home Team" gives hometeam.
std::string compact_name(std::string_view name);

}  // namespace rankscope::importing
