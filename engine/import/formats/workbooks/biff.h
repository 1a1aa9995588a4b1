#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rankscope::importing {

// The records that are read, under their names in [MS-XLS], section 2.3.
enum class BiffType : std::uint16_t {
  formula = 0x0006,
  eof = 0x000a,
  date_1904 = 0x0022,
  file_pass = 0x002f,
  continuation = 0x003c,
  code_page = 0x0042,
  write_access = 0x005c,
  col_info = 0x007d,
  bound_sheet = 0x0085,
  mul_rk = 0x00bd,
  rich_string = 0x00d6,
  xf = 0x00e0,
  merge_cells = 0x00e5,
  sst = 0x00fc,
  label_sst = 0x00fd,
  number = 0x0203,
  label = 0x0204,
  bool_err = 0x0205,
  string = 0x0207,
  row = 0x0208,
  rk = 0x027e,
  format = 0x041e,
  bof = 0x0809,
};

struct WorkbookStream {
  std::string bytes;
  bool is_alone = false;  // in its file
};

// Takes the records of an xls workbook out of their compound file ([MS-CFB]). Throws an Error if it has none.
WorkbookStream read_workbook_stream(std::string_view bytes, std::string_view file);

// How a workbook stores its text.
struct BiffDialect {
  bool has_unicode = true;  // from Excel 97 on
  std::string code_page = "CP1252";
};

// Reads the records of an xls workbook field by field, across the continuations of long ones. Reading beyond a record
// or the stream throws an Error.
class BiffReader {
 public:
  // The arguments must outlive it.
  BiffReader(std::string_view stream, const BiffDialect& dialect, const std::string& file)
      : stream_(stream), dialect_(dialect), file_(file) {}

  BiffType next_record();
  // What is unread of the record, without its continuations.
  std::string_view rest() const { return record_; }
  bool has_more() const { return !record_.empty() || is_continued(); }

  void skip(std::size_t bytes);
  std::uint8_t byte();
  std::uint16_t word() { return little_endian(2); }
  std::uint32_t double_word() { return little_endian(4); }
  std::uint64_t quad_word() { return little_endian(8); }
  // The text that follows a count of characters.
  std::string text(std::size_t length);

  [[noreturn]] void fail(std::string_view reason) const;

 private:
  bool is_continued() const;
  BiffType take_record();
  void continue_record();
  std::uint64_t little_endian(int bytes);
  std::string unicode_text(std::size_t length);

  std::string_view stream_;  // after the record
  std::string_view record_;
  const BiffDialect& dialect_;
  const std::string& file_;
};

}  // namespace rankscope::importing
