#include "engine/import/formats/workbooks/number_styles.h"
#include "tests/import/importing.h"
#include "tests/import/support/archives.h"
#include "tests/import/support/grids.h"

namespace rankscope::testing {
namespace {

std::string text_cell(const std::string& text) { return "<c t='inlineStr'><is><t>" + text + "</t></is></c>"; }
std::string number_cell(const std::string& number, int style = 0) {
  return "<c s='" + std::to_string(style) + "'><v>" + number + "</v></c>";
}
std::string sheet_row(const std::string& cells) { return "<row>" + cells + "</row>"; }

std::string small_sheet(const std::string& item) {
  return sheet_row(text_cell("name") + number_cell("2020") + number_cell("2021")) +
         sheet_row(text_cell(item) + number_cell("1.234") + text_cell("2,5"));
}

TEST(Xlsx, StoredNumbersAreExactBesideTypedOnes) {
  EXPECT_EQ(import_text(xlsx_of({.sheets = {{"s", small_sheet("A")}}})).values(), "A: 1.234 2.5");
}

TEST(Xlsx, SharedStringsAndSkippedCells) {
  const std::string rows =
      "<row r='3'><c r='C3'><v>2020</v></c><c r='E3'><v>2021</v></c></row>"
      "<x:row r='5'><x:c r='B5' t='s'><x:v>0</x:v></x:c><c><f>1+1</f><v>2</v></c><c r='E5' "
      "t='e'><v>#DIV/0!</v></c></x:row>";
  const std::string strings = "<si><r><t>A &amp;</t></r><r><t> B</t></r><rPh><t>guide</t></rPh></si>";
  const Imported imported = import_text(xlsx_of({.sheets = {{"s", rows}}, .strings = strings}));
  EXPECT_EQ(imported.values(), "A & B: 2");
  EXPECT_THAT(imported.report.warnings, ElementsAre(AllOf(HasSubstr("row 5"), HasSubstr("#DIV/0!"))));
  EXPECT_THAT(import_error(xlsx_of({.sheets = {{"s", rows}}})), HasSubstr("B5"));
}

TEST(Xlsx, FormatsMarkDatesAndTimes) {
  XlsxParts parts{
      .sheets = {{"s", sheet_row(text_cell("date") + text_cell("name") + text_cell("lap time") + text_cell("rest")) +
                           sheet_row(number_cell("43831", 1) + text_cell("A") + number_cell("1.5", 2) +
                                     number_cell("3", 3))}},
      .styles =
          "<numFmts><numFmt numFmtId='164' formatCode='[h]:mm:ss'/><numFmt numFmtId='165' "
          "formatCode='[Red]0 \"days\"'/></numFmts><cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='164'/>"
          "<xf numFmtId='165'/></cellXfs>"};
  const Imported imported = import_text(xlsx_of(parts));
  EXPECT_EQ(imported.steps(), "2020-01-01");
  EXPECT_EQ(imported.values("lap time"), "A: 129600");
  EXPECT_EQ(imported.values("rest"), "A: 3");
  parts.properties = "date1904='1'";
  EXPECT_EQ(import_text(xlsx_of(parts)).steps(), "2024-01-02");
}

TEST(Xlsx, EastAsianAndThaiFormatsMarkDatesAndTimesToo) {
  const auto spelled = [](std::size_t format, double number, std::string_view code = "") {
    importing::NumberStyles styles;
    if (!code.empty()) styles.define_format(format, code);
    styles.add_style(format);
    return styles.spell(number, 0);
  };
  const std::string noon = spelled(21, 0.5);
  for (const std::size_t time : {32, 33, 34, 35, 55, 56, 75, 76, 78, 79, 80})
    EXPECT_EQ(spelled(time, 0.5), noon) << time;
  for (const std::size_t long_time : {32, 33, 79}) EXPECT_EQ(spelled(long_time, 1.5), spelled(46, 1.5)) << long_time;
  for (const std::size_t date : {27, 31, 34, 35, 36, 50, 55, 56, 58, 71, 72, 73, 74, 77, 81})
    EXPECT_EQ(spelled(date, 43831), "2020-01-01") << date;
  for (const std::size_t plain : {37, 49, 59, 62, 67, 70, 82}) EXPECT_EQ(spelled(plain, 43831), "43831") << plain;
  for (const char* date : {"ว/ด/ปปปป", "mm/bbbb", "[$-411]ggge\"年\"m\"月\""})
    EXPECT_EQ(spelled(164, 43831, date), "2020-01-01") << date;
  EXPECT_EQ(spelled(164, 0.5, "ช:นน"), noon);
  for (const char* plain : {"General", "0.00E+00", "0 บาท"}) EXPECT_EQ(spelled(164, 43831, plain), "43831") << plain;
}

TEST(Xlsx, TheFirstSheetOfDataUnlessOneIsNamed) {
  const std::string book = xlsx_of(
      {.sheets = {{"Notes", sheet_row(text_cell("Read me"))}, {"One", small_sheet("A")}, {"Two", small_sheet("B")}}});
  EXPECT_THAT(import_text(book).dataset.item_names, ElementsAre("A"));
  EXPECT_THAT(import_text(book).report.sheets, ElementsAre("Notes", "One", "Two"));
  EXPECT_THAT(import_text(book, {.sheet = "Two"}).dataset.item_names, ElementsAre("B"));
  EXPECT_THAT(import_text(book, {.sheet = "3"}).dataset.item_names, ElementsAre("B"));
  EXPECT_THAT(import_error(book, {.sheet = "Six"}), HasSubstr("Notes, One, Two"));
}

TEST(Xlsx, BrokenXmlIsAnError) {
  EXPECT_THAT(import_error(xlsx_of({.sheets = {{"s", "<row>"}}})), HasSubstr("damaged"));
}

TEST(Xlsx, PartsLieWhereTheRelationshipsSay) {
  for (const char* name : {"moved-parts.xlsx", "backslashes.xlsx"})
    EXPECT_EQ(import_text(sample_file(name)).values(), "Ada: 1 9; Bo: 5 2") << name;
  const auto link = [](const std::string& id, const std::string& type, const std::string& target) {
    return "<Relationship Id='" + id + "' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/" + type +
           "' Target='" + target + "'/>";
  };
  const std::string sheet =
      "<worksheet><sheetData><row><c t='s'><v>0</v></c><c><v>43831</v></c></row></sheetData></worksheet>";
  const std::vector<Cells> sheets = sheets_of(zip_of(
      {{"_rels/.rels", "<R>" + link("1", "officeDocument", "/a/b/main.xml") + "</R>"},
       {"a/b/main.xml",
        "<workbook><sheets><sheet r:id='1'/><sheet r:id='2'/><sheet r:id='3'/><sheet r:id=''/></sheets></workbook>"},
       {"a/b/_rels/main.xml.rels", "<R>" + link("1", "worksheet", "../my%20sheet.xml") +
                                       link("2", "xlMacrosheet", "macro.xml") + link("3", "chartsheet", "absent.xml") +
                                       link("4", "sharedStrings", "./c/../../../T%41.xml") +
                                       link("5", "styles", "/looks.xml") + "</R>"},
       {"a/my sheet.xml", sheet},
       {"a/b/macro.xml", sheet},
       {"t%41.xml", "<sst><si><t>A</t></si></sst>"},
       {"looks.xml", "<styleSheet><cellXfs><xf numFmtId='14'/></cellXfs></styleSheet>"}}));
  ASSERT_EQ(sheets.size(), 4U);
  EXPECT_EQ(sheets[0].text, "A|2020-01-01\n");
  EXPECT_EQ(sheets[1].text + sheets[2].text + sheets[3].text, "");
}

TEST(Xlsx, EscapesAreCharacters) {
  const std::string cells = text_cell("a_x0020_b_x00e9_") + text_cell("_x005F_x0041_") + text_cell("_xD83D__xDE00_") +
                            text_cell("_xD83D_!") + text_cell("max_x_xyz12_") + "<c t='str'><v>_x0041_</v></c>";
  EXPECT_EQ(sheets_of(xlsx_of({.sheets = {{"s", sheet_row(cells)}}}))[0].text,
            "a bé|_x0041_|😀|\ufffd!|max_x_xyz12_|A\n");
}

TEST(Xlsx, DatesAroundTheFalseLeapDay) {
  EXPECT_EQ(import_text(sample_file("dates-in-1900.xlsx")).steps(), "1900-01-01, 1900-02-01, 1900-03-01");
  XlsxParts parts{.sheets = {{"s", sheet_row(number_cell("59.5") + number_cell("60") + number_cell("61"))}},
                  .styles = "<cellXfs><xf numFmtId='14'/></cellXfs>"};
  EXPECT_EQ(sheets_of(xlsx_of(parts))[0].text, "1900-02-28 12:00:00|1900-02-29|1900-03-01\n");
  parts.properties = "dateCompatibility='0'";
  EXPECT_EQ(sheets_of(xlsx_of(parts))[0].text, "1900-02-27 12:00:00|1900-02-28|1900-03-01\n");
}

TEST(Xlsx, StrictFilesSpellTheirDates) {
  const std::string cells =
      "<c t='d'><v>2020-02-29</v></c><c t='d'><v>2020-02-29T17:59:59.99999979Z</v></c>"
      "<c t='d' s='1'><v>01:02:03.500</v></c><c t='d' s='1'><v>1900-01-01T12:00:00</v></c>";
  const XlsxParts parts{.sheets = {{"s", sheet_row(cells)}},
                        .styles = "<cellXfs><xf numFmtId='14'/><xf numFmtId='46'/></cellXfs>"};
  EXPECT_EQ(sheets_of(xlsx_of(parts))[0].text, "2020-02-29|2020-02-29 18:00:00|1:02:03.500|36:00:00\n");
}

TEST(Ods, APasswordIsNamed) {
  EXPECT_THAT(
      import_error(zip_of({{"content.xml", "noise"}, {"META-INF/manifest.xml", "<manifest:encryption-data/>"}})),
      HasSubstr("password"));
}

TEST(Ods, TypesLinksCommentsAndRepeats) {
  const Imported imported = import_text(ods_of(R"(<table:table table:name="s">
    <table:table-header-rows><table:table-row><table:table-cell/>
      <table:table-cell office:value-type="date" office:date-value="2020-01-31"><text:p>31/1</text:p></table:table-cell>
      <table:table-cell office:value-type="date" office:date-value="2020-02-29T00:00:00"/>
    </table:table-row></table:table-header-rows>
    <table:table-row><table:table-cell><office:annotation><text:p>check</text:p></office:annotation>
        <text:p><text:a>New</text:a><text:s/>York</text:p></table:table-cell>
      <table:table-cell table:number-columns-repeated="2" office:value-type="time" office:time-value="PT01H00M02.5S"/>
      <table:table-cell table:number-columns-repeated="16381"/></table:table-row>
    <table:table-row table:number-rows-repeated="1048574"><table:table-cell table:number-columns-repeated="16384"/>
    </table:table-row></table:table>)"));
  EXPECT_EQ(imported.steps(), "2020-01-31, 2020-02-29");
  EXPECT_EQ(imported.values(), "New York: 3602.5 3602.5");
}

}  // namespace
}  // namespace rankscope::testing
