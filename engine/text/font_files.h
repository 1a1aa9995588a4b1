#pragma once

#include <span>
#include <string>
#include <vector>

// Fontconfig's set-up, and fonts for text that does not go through the Typesetter, such as the window's controls.

namespace rankscope {

// Call it before Fontconfig or Pango is used. Fonts that were installed with Rankscope, as those of the Python package
// are, come with a configuration: packaging/rankscope.conf.
void prepare_fonts();

struct FontFile {
  std::string path;
  int face = 0;
  std::vector<char32_t> characters;
};

// Inter, or the system's closest font.
FontFile interface_font(int weight);

// The fonts that supply the characters of `texts`, best first, each with those that no earlier one has.
std::vector<FontFile> fonts_covering(std::span<const std::string> texts, std::size_t most_characters);

// Whether the text has more than Latin, Greek and Cyrillic letters that can be set one after another.
bool needs_shaping(std::string_view text);

}  // namespace rankscope
