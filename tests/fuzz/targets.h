#pragma once

#include <string_view>

// Each target feeds arbitrary bytes to one group of parsers, and throws std::logic_error if a promise is broken.
// A target returns whether the input was accepted. Its seeds are in seeds/NAME.
namespace rankscope::fuzz {

// Whole files: encodings, gzip, delimited text and layouts. A first line such as "!wide sum" sets options.
bool text(std::string_view input);
// One cell a line: numbers, durations, scores, times and the steps in column names.
bool cells(std::string_view input);
bool json(std::string_view input);
// The XML inside a workbook: ods tables, or xlsx rows, strings, styles, a second sheet and what follows the rows,
// separated by form feeds. After "!", the names and contents of all members, separated likewise.
bool workbook(std::string_view input);
// A whole compound file, or only the records of its workbook.
bool xls(std::string_view input);

}  // namespace rankscope::fuzz
