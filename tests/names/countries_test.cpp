#include "engine/names/countries.h"

#include <gtest/gtest.h>

namespace rankscope {
namespace {

TEST(Countries, AreKnownInTheirUsualSpellings) {
  for (const char* name : {"South Korea", "Korea, Rep.", "Republic of Korea", "KOR", "KR"})
    EXPECT_EQ(country_code_of(name), "KOR") << name;
  EXPECT_EQ(country_code_of("Korea, Dem. People's Rep."), "PRK");
  EXPECT_EQ(country_code_of("CÔTE D’IVOIRE"), "CIV");
  EXPECT_EQ(country_code_of("Egypt, Arab Rep."), "EGY");
  EXPECT_EQ(country_code_of("U.S.A."), "USA");
  EXPECT_EQ(country_code_of("Soviet Union"), country_code_of("USSR"));
  for (const char* name : {"Kosovo", "USSR", "Zaire, Republic of"}) EXPECT_NE(country_code_of(name), "") << name;
  for (const char* name : {"World", "Africa", "Ben", "Republic", ""}) EXPECT_EQ(country_code_of(name), "") << name;
}

TEST(Countries, HaveTheirRegions) {
  EXPECT_TRUE(is_region_of("Georgia", "USA"));
  EXPECT_TRUE(is_region_of("Sao Paulo", "BRA"));
  EXPECT_FALSE(is_region_of("Texas", "BRA"));
}

}  // namespace
}  // namespace rankscope
