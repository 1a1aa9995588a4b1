#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace rankscope::importing {

// How a workbook counts days.
enum class DateSystem {
  excel_1900,  // day 1 is 1900-01-01, and day 60 is a 29 February that never was
  true_1900,   // day 0 is 1899-12-30, as in LibreOffice; the same from March 1900 on
  from_1904,
};

// The cell styles of an xlsx or xls workbook. A number's format is all that marks it as a date or a time.
class NumberStyles {
 public:
  void set_date_system(DateSystem system) { date_system_ = system; }
  void define_format(std::size_t id, std::string_view code);
  // Styles are numbered in the order in which they are added.
  void add_style(std::size_t format_id) { format_of_style_.push_back(format_id); }

  std::string spell(double number, std::size_t style) const;
  // For a date or a time that is stored as ISO 8601 text, as in strict OOXML.
  std::string spell_iso(std::string_view text, std::size_t style) const;

 private:
  // The last is a time of day in Chinese, and a date in Japanese and Korean. The file does not say which is meant.
  enum class Meaning { plain, date, clock, date_or_clock };

  static Meaning meaning_of_builtin(std::size_t id);
  static Meaning meaning_of_code(std::string_view code);
  Meaning meaning_of(double serial, std::size_t style) const;
  std::string spell_date(double serial) const;
  double serial_of_day(double day) const;

  DateSystem date_system_ = DateSystem::excel_1900;
  std::map<std::size_t, Meaning> custom_formats_;
  std::vector<std::size_t> format_of_style_;
};

}  // namespace rankscope::importing
