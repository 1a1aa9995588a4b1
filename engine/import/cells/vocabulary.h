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

// Whether a word of the name is among `keys`, which are separated by single spaces.
bool has_word(std::string_view name, std::string_view keys);

bool names_identifier(std::string_view name);  // "playerID", "Country Code"
bool names_row_number(std::string_view name);  // "#", "Unnamed: 0"
bool names_series(std::string_view name);      // "Indicator Name", "variable": its cells name metrics
bool names_source(std::string_view name);      // of those, one whose metrics are all the same quantity
bool names_list(std::string_view name);        // "Division": its cells name separate rankings
bool names_any_value(std::string_view name);   // "Value", "OBS_VALUE"
bool names_team(std::string_view name);        // something that an item may change within a step
bool names_side(std::string_view name);        // of a match: "Home", "Team 2"
bool names_total(std::string_view name);
bool names_summary(std::string_view name);       // "Average", "% change": it sums up the steps beside it
bool names_special_step(std::string_view name);  // "Prologue", "Final"
bool names_count(std::string_view name);         // "global_step": large numbers in it are no dates
bool names_trial(std::string_view name);         // "dataset", "task": what the items are tried on, one after another
bool names_measure(std::string_view name);       // "Cases", "Close": a metric rather than an item
bool names_prose(std::string_view name);         // of a sheet: "Notes", "Metadata"

// The singular English noun in a name, for a sentence about what was read: "song" for "Song title". May be empty.
std::string item_noun_in(std::string_view name);
std::string step_noun_in(std::string_view name);

// Lower case, without spaces or punctuation: "Home Team" gives hometeam.
std::string compact_name(std::string_view name);

}  // namespace rankscope::importing
