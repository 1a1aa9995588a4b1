#include "tests/import/importing.h"
#include "tests/import/support/archives.h"
#include "tests/import/support/grids.h"

namespace rankscope::testing {
namespace {

using namespace std::string_literals;

TEST(Delimited, DialectsGiveOneTable) {
  for (const char* text : {"name;2020;2021\r\nA;1;2\r\nB;3;4", "name\t2020\t2021\rA\t1\t2\rB\t3\t4\r",
                           "\"name\", \"2020\", \"2021\"\n\"A\", 1 , 2\n\n  \n B , 3, 4\n,,\n",
                           "sep=:\nname:2020:2021\nA:1:2\nB:3:4\n", "name,2020,2021,\nA,1,2,\nB,3,4,\n",
                           "name  2020 2021\nA  1  2\nB  3  4\n", "\ufeffname,2020,2021\nA,1,2\nB,3,4\n",
                           "```\n| name | 2020 | 2021 |\n|---|---|---|\n| A | 1 | 2 |\n| B | 3 | 4 |\n```\n",
                           "\"2020\",\"2021\"\n\"A\",1,2\n\"B\",3,4\n"}) {
    EXPECT_EQ(import_text(text).values(), "A: 1 2; B: 3 4") << text;
  }
}

TEST(Delimited, DecimalCommasDoNotPassForDelimiters) {
  EXPECT_EQ(import_text("Name, Ort;2020;2021\nA, x;1,5;2,5\nB, y;3,5;4,5\n").values(), "A, x: 1.5 2.5; B, y: 3.5 4.5");
}

TEST(Delimited, QuotesHoldAnything) {
  const Imported imported = import_text("name,2020,2021\n\"a,\"\"b\"\"\nc\",1,2\n5\" disk,3,x\n");
  EXPECT_THAT(imported.dataset.item_names, ElementsAre("a,\"b\" c", "5\" disk"));
  EXPECT_THAT(imported.report.warnings, ElementsAre(HasSubstr("line 4")));
}

TEST(Delimited, AQuoteThatIsJustTextSwallowsNoRows) {
  const Cells inch = cells_of_text("t\t2019\t2020\n\"Heroes\t1\t9\nPlain\t5\t2\nMix 12\"\t3\t4\n\"a\tb\"\t2\t1\n");
  EXPECT_EQ(inch.text, "t|2019|2020\n\"Heroes|1|9\nPlain|5|2\nMix 12\"|3|4\na\tb|2|1\n");
  EXPECT_THAT(inch.warnings, ElementsAre(AllOf(HasSubstr("line 2"), HasSubstr("plain text"))));
  const Cells clear = cells_of_text("n,t,v\r\n1,\"He\"\"x,9\r\n2,\"b, c\",4\r\n");
  EXPECT_EQ(clear.text, "n|t|v\n1|\"He\"\"x|9\n2|b, c|4\n");
  EXPECT_THAT(clear.warnings, IsEmpty());
  EXPECT_EQ(cells_of_text("t\tsize\tv\n\"Heroes\t12\"\t9\nB\t7\t2\n").text, "t|size|v\n\"Heroes|12\"|9\nB|7|2\n");
  EXPECT_EQ(cells_of_text("t\ta\tb\n\"Heroes\t1\t9\nB\t7\t2").text, "t|a|b\n\"Heroes|1|9\nB|7|2\n");
}

TEST(Delimited, QuotedLineBreaksMayLookLikeRows) {
  const Cells prose = cells_of_text("name,v\n\"Ayr, North\nBude, South\",5\n");
  EXPECT_EQ(prose.text, "name|v\nAyr, North\nBude, South|5\n");
  EXPECT_THAT(prose.warnings, IsEmpty());
  const Cells address = cells_of_text("name,v\n\"Flat A, 22\nHigh St\",5\n");
  EXPECT_EQ(address.text, "name|v\nFlat A, 22\nHigh St|5\n");
  EXPECT_THAT(address.warnings, ElementsAre(HasSubstr("look like rows")));
  EXPECT_EQ(cells_of_text("name\tv\n\"a\nb\"\t5\n").text, "name|v\na\nb|5\n");
}

TEST(Delimited, AHeadersLineBreakIsJudgedByTheRowBelow) {
  const Cells cells = cells_of_text("name,\"area, in\nkm\",2019,2020\nA,1,2,3\n");
  EXPECT_EQ(cells.text, "name|area, in\nkm|2019|2020\nA|1|2|3\n");
  EXPECT_THAT(cells.warnings, IsEmpty());
}

TEST(Delimited, ATabSeparatedFileMayBeCutShortInAQuote) {
  for (const char* end : {"\"some te", "\"some\ntext\n", "\"some text\n"})
    EXPECT_THAT(import_error("name\tv\tnote\nA\t1\tx\nB\t2\t"s + end), HasSubstr("cut short")) << end;
}

TEST(Delimited, FaultsNameTheirLine) {
  EXPECT_THAT(import_error("name,2020,2021\nA,1,2\n\"B,3,4\nC,5,6\n"), AllOf(HasSubstr("line 3"), HasSubstr("quote")));
  EXPECT_THAT(import_error("name,2020,2021\nA,1,2\nKorea, Rep.,3,4\n"),
              AllOf(HasSubstr("line 3"), HasSubstr("4 cells")));
  EXPECT_THAT(import_error(" \n\n"), HasSubstr("empty"));
  EXPECT_THAT(import_error("name,2020,2021\n"), HasSubstr("no rows"));
}

TEST(Surroundings, TitlesNotesUnitsAndTotalsAreNotData) {
  const std::string table = "name,2020,2021\nA,1,2\nB,3,4\n";
  for (const std::string& text :
       {"Sales,,\n,,\n" + table, "Source,Office\nUpdated,2024-01-05\n" + table, "# made by a, b, c and d\n" + table,
        table + "\nNote: x, y, z, and more\n", table + "\np,provisional,\n", table + "Total,4,6\n",
        "name,2020,2021\nA,1,2\nname,2020,2021\nB,3,4\n"s, "name,2020,2021\n,kg,kg\nA,1,2\nB,3,4\n"s}) {
    EXPECT_EQ(import_text(text).values(), "A: 1 2; B: 3 4") << text;
  }
  EXPECT_EQ(import_text("Sales by shop\n" + table).dataset.name, "Sales by shop");
  EXPECT_EQ(import_text(table).dataset.name, "data");
}

TEST(Surroundings, AMissingHeaderCostsNoRow) {
  const Imported imported = import_text("2020,A,5\n2020,B,6\n2021,A,7\n2021,B,8\n");
  EXPECT_EQ(imported.values(), "A: 5 7; B: 6 8");
  EXPECT_THAT(imported.report.warnings, ElementsAre(HasSubstr("no header")));
}

TEST(Names, SpellingsThatLookAlikeAreOneItem) {
  EXPECT_EQ(import_text("year,name,v\n2020,San José,1\n2021,San\u00a0Jose\u0301 ,2\n").values(), "San José: 1 2");
  EXPECT_EQ(import_text("year,name,v\n2020,NA,1\n2020,'=x,2\n2020,'tis,3\n").values(), "NA: 1; =x: 2; 'tis: 3");
}

std::string utf16_of(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(is_big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(Encodings, Utf16NeedsItsMarkOrTheOption) {
  const std::u16string text = u"city\t2020\t2021\r\n東京\t1\t2\r\n";
  for (const bool is_big_endian : {false, true}) {
    EXPECT_THAT(import_error(utf16_of(text, is_big_endian)), HasSubstr("--encoding"));
    EXPECT_EQ(
        import_text(utf16_of(text, is_big_endian), {.encoding = is_big_endian ? "utf-16be" : "utf-16le"}).values(),
        "東京: 1 2");
    EXPECT_EQ(import_text(utf16_of(u"\ufeff" + text, is_big_endian)).values(), "東京: 1 2");
  }
}

TEST(Encodings, ACodePageIsAskedForAndNeverGuessed) {
  const std::string western = "name,2020,2021\nM\xe1laga,1,2\n";
  EXPECT_THAT(import_error(western),
              AllOf(HasSubstr("line 2"), HasSubstr("--encoding windows-1252  Western European (\"Málaga\")")));
  EXPECT_THAT(answers_for("name,2020,2021\n\xcc\xee\xf1\xea\xe2\xe0,1,2\n"),
              Contains(Pair("--encoding windows-1251", "Москва: 1 2")));
  EXPECT_EQ(import_text("name,2020,2021\n\xa3\xf3"
                        "d\x9f,1,2\n",
                        {.encoding = "windows-1250"})
                .values(),
            "Łódź: 1 2");
  EXPECT_THAT(answers_for("name,2020,2021\n\xbc\xad\xbf\xef,1,2\n"), Contains(Pair("--encoding cp949", "서울: 1 2")));
  EXPECT_THAT(import_error(western, {.encoding = "utf-8"}), HasSubstr("line 2"));
  EXPECT_THAT(import_error(western, {.encoding = "runes"}), HasSubstr("runes"));
}

TEST(Encodings, TheLastLetterIsNotHeldBack) {
  EXPECT_EQ(import_text("year,v,name\n2020,1,\xe0\xe1", {.encoding = "windows-1255"}).values(), "אב: 1");
  EXPECT_EQ(import_text("year,v,name\n2020,1,Hu\xea", {.encoding = "windows-1258"}).values(), "Huê: 1");
}

TEST(Encodings, AStrayByteIsNamedByItsLine) {
  EXPECT_EQ(import_text("name,2020,2021\nA\0,1,2\n\0\0"s).values(), "A: 1 2");
  EXPECT_THAT(import_error("name,2020,2021\nŁódź,1,2\nCaf\xe9,3,4\n"), HasSubstr("line 3: this is not UTF-8"));
}

TEST(Packing, GzipAndZip) {
  const std::string packed = gzip_of("name,2020,2021\nA,1,2\n");
  EXPECT_EQ(import_text(packed + gzip_of("B,3,4\n")).values(), "A: 1 2; B: 3 4");
  EXPECT_THAT(import_error(packed.substr(0, packed.size() - 9)), HasSubstr("cut short"));
  const std::string archive = zip_of({{"small.csv", "name,2020\nC,5\n"}, {"large.csv", "name,2020,2021\nA,1,2\n"}});
  EXPECT_EQ(import_text(archive).values(), "A: 1 2");
  EXPECT_EQ(import_text(archive, {.sheet = "small.csv"}).values(), "C: 5");
  EXPECT_THAT(import_error(archive.substr(0, 60)), HasSubstr("damaged"));
}

TEST(OtherFormats, AreNamed) {
  EXPECT_THAT(import_error("\xd0\xcf\x11\xe0 and more"), HasSubstr("Excel"));
  EXPECT_THAT(import_error("<!DOCTYPE html><html>"), HasSubstr("web page"));
  EXPECT_THAT(import_error("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0\0\0\1\0"s), HasSubstr("not text"));
}

}  // namespace
}  // namespace rankscope::testing
