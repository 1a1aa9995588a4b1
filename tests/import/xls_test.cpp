#include "engine/core/error.h"
#include "tests/import/importing.h"
#include "tests/import/support/archives.h"
#include "tests/import/support/grids.h"
#include "tests/import/support/xls_records.h"

namespace rankscope::testing {
namespace {

std::string xls_error(const std::string& bytes, const ImportLimits& limits = {}) {
  try {
    sheets_of(bytes, limits);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

TEST(Xls, TextsRunOverRecords) {
  std::string expected;
  for (int count = 0; count < 9000; ++count) expected += "é";
  expected += '\n';
  for (int count = 0; count < 5000; ++count) expected += "ж";
  EXPECT_EQ(sheets_of(sample_file("long-texts.xls"))[0].text, expected + "\nlast\n");
}

TEST(Xls, ATextMayChangeItsWidthAndCarryFormats) {
  const std::string formatted = little_endian(3, 2) + "\x08" + little_endian(1, 2) + "ab";
  const std::string strings = xls_record(0xfc, little_endian(2, 4) + little_endian(2, 4) + formatted) +
                              xls_record(0x3c, "\1" + little_endian(0x436, 2) + "runs" + little_endian(1, 3) + "z");
  const std::string cells = xls_cell(0xfd, 0, 0, little_endian(0, 4)) + xls_cell(0xfd, 0, 1, little_endian(1, 4));
  EXPECT_EQ(sheets_of(xls_of(strings, cells))[0].text, "abж|z\n");
}

TEST(Xls, CellsComeInAnyOrderAndAChartsCopiesAreNotCells) {
  const std::string chart = xls_record(0x809) + xls_number(0, 0, 99) + xls_record(0x0a);
  const std::string cells = xls_number(1, 1, 4) + xls_number(0, 0, 1) + chart + xls_cell(0x205, 0, 1, "\x17\1") +
                            xls_cell(0x27e, 1, 0, little_endian(static_cast<std::uint32_t>(-125 * 4 + 3), 4)) +
                            xls_cell(0x205, 1, 2, little_endian(1, 2));
  EXPECT_EQ(sheets_of(xls_of("", cells))[0].text, "1|#REF!\n-1.25|4|TRUE\n");
}

TEST(Xls, BothSystemsOfDates) {
  const std::string date_style = xls_record(0xe0, little_endian(0, 2) + little_endian(14, 2));
  EXPECT_EQ(sheets_of(xls_of(date_style, xls_number(0, 0, 32)))[0].text, "1900-02-01\n");
  EXPECT_EQ(sheets_of(xls_of(xls_record(0x22, little_endian(1, 2)) + date_style, xls_number(0, 0, 32)))[0].text,
            "1904-02-02\n");
}

TEST(Xls, Excel5HasACodePage) {
  const std::string label = xls_cell(0x204, 0, 0, little_endian(3, 2) + "\xcc\xe8\xf0");
  EXPECT_EQ(sheets_of(xls_of(xls_record(0x42, little_endian(1251, 2)), label, 0x500))[0].text, "Мир\n");
}

TEST(Xls, WhatCannotBeReadIsNamed) {
  EXPECT_THAT(xls_error(xls_of(xls_record(0x2f, "key"), "")), HasSubstr("password"));
  EXPECT_THAT(xls_error(compound_file_of("EncryptedPackage", "x")), HasSubstr("password"));
  EXPECT_THAT(xls_error(compound_file_of("WordDocument", "x")), HasSubstr("not an Excel workbook"));
  EXPECT_THAT(xls_error(sample_file("saved.xls").substr(0, 3000)), HasSubstr("cut short"));
  EXPECT_THAT(xls_error(xls_of("", xls_cell(0x203, 0, 0, "1234"))), HasSubstr("damaged"));
  EXPECT_THAT(xls_error(xls_of("", xls_cell(0xfd, 6, 2, little_endian(5, 4)))), HasSubstr("C7"));
}

TEST(Xls, AVeryLongDirectoryDoesNotOverflowTheStack) {
  constexpr std::size_t table_sectors = 109;
  constexpr std::size_t directory_sectors = 13'800;
  const std::string small = compound_file_of("a", "");
  std::string bytes =
      small.substr(0, 76).replace(44, 8, little_endian(table_sectors, 4) + little_endian(table_sectors, 4));
  for (std::size_t sector = 0; sector < table_sectors; ++sector) bytes += little_endian(sector, 4);
  for (std::size_t next = 1; next < table_sectors + directory_sectors; ++next) bytes += little_endian(next, 4);
  bytes += little_endian(0xfffffffe, 4);
  bytes.resize((1 + table_sectors) * 512, '\xff');
  std::string folder = small.substr(1024, 128);  // the root, and then folders that each hold the next
  for (std::size_t child = 1; child <= directory_sectors * 4; ++child) {
    bytes += folder.replace(76, 4, little_endian(child, 4));
    folder[66] = 1;
  }
  EXPECT_THAT(xls_error(bytes), HasSubstr("damaged"));
}

TEST(Xls, TheLimitsHold) {
  EXPECT_THAT(xls_error(sample_file("saved.xls"), {.cells = 5}), HasSubstr("5 cells"));
  EXPECT_THAT(xls_error(sample_file("saved.xls"), {.columns = 3}), HasSubstr("3 columns"));
  EXPECT_THAT(xls_error(sample_file("long-texts.xls"), {.markup_bytes = 999}), HasSubstr("999 bytes of text"));
}

}  // namespace
}  // namespace rankscope::testing
