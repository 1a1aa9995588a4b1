#pragma once

#include <string_view>

namespace rankscope::importing {

// A quote at the start of a cell, whose quoted text would run over a line end or a tab.
struct OpenQuote {
  std::string_view rest;  // of the file, after the quote. It ends with a line feed that the file itself may lack.
  char delimiter = ',';
  std::size_t column = 0;
  std::size_t usual_width = 0;  // of the rows above it; 0 if there are none
};

struct QuoteReading {
  bool is_plain_text = false;
  bool is_in_doubt = false;
};

// Tells a quoted cell from a name such as "Heroes, by the shape of the rows that each reading gives.
QuoteReading judge_quote(OpenQuote quote);

}  // namespace rankscope::importing
