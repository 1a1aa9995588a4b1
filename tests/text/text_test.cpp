#include <gmock/gmock.h>

#include "engine/text/font_files.h"
#include "engine/text/search.h"
#include "engine/text/typesetter.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;

TEST(NameSearch, IgnoresCaseAndAccentsAndPutsTheBestMatchFirst) {
  const std::vector<std::string> names = {"Rosemary", "Anne Mary", "Maryland", "Mary F", "Łódź", "東京"};
  const NameSearch search(names);
  EXPECT_THAT(search.find("MARY ", 10), ElementsAre(3, 2, 1, 0));
  EXPECT_THAT(search.find("mary", 1), ElementsAre(3));
  EXPECT_THAT(search.find("lodz", 10), ElementsAre(4));
  EXPECT_THAT(search.find("京", 10), ElementsAre(5));
  EXPECT_THAT(search.find(" ", 10), ElementsAre());
}

TEST(Typesetter, JoinsArabicLetters) {
  Typesetter type;
  const Font font{40};
  const float apart = type.width_px("م", font) + type.width_px("ص", font) + type.width_px("ر", font);
  EXPECT_GT(std::abs(type.width_px("مصر", font) - apart), 2);
}

TEST(Typesetter, DrawsRealGlyphsForOtherScripts) {
  const std::vector<std::string> names = {"東京", "مصر", "Łódź"};
  std::size_t covered = 0;
  for (const FontFile& file : fonts_covering(names, 100)) covered += file.characters.size();
  EXPECT_EQ(covered, 5U);
  Typesetter type;
  EXPECT_NEAR(type.width_px("東京", {20}), 40, 0.5);  // ideographs are one em wide
}

TEST(Typesetter, CutsBetweenCharactersAndWrapsAtSpaces) {
  Typesetter type;
  const Font font{12};
  EXPECT_EQ(type.fit("Betis", font, 100), "Betis");
  EXPECT_EQ(type.fit("東京都千代田区", font, 12 * 4.2F), "東京都…");
  EXPECT_THAT(type.wrap("one two three", font, type.width_px("one two", font) + 1, 3), ElementsAre("one two", "three"));
}

TEST(Text, ControlCharactersAndBadBytesAreReplaced) {
  EXPECT_EQ(printable(std::string("a\nb\0c\xff", 6)), "a b c\ufffd");
}

TEST(Text, InitialsComeFromWordsOrTheFirstLetters) {
  EXPECT_EQ(initials("R. Madrid"), "RM");
  EXPECT_EQ(initials("Łódź"), "ŁÓD");
  EXPECT_EQ(initials("東京"), "東京");
}

}  // namespace
}  // namespace rankscope
