#pragma once

#include <bit>

#include "tests/import/support/archives.h"

namespace rankscope::testing {

inline std::string xls_record(std::size_t type, const std::string& fields = "") {
  return little_endian(type, 2) + little_endian(fields.size(), 2) + fields;
}

inline std::string xls_cell(std::size_t type, std::size_t row, std::size_t column, const std::string& value) {
  return xls_record(type, little_endian(row, 2) + little_endian(column, 2) + little_endian(0, 2) + value);
}

inline std::string xls_number(std::size_t row, std::size_t column, double value) {
  return xls_cell(0x203, row, column, little_endian(std::bit_cast<std::uint64_t>(value), 8));
}

// A workbook of one sheet.
inline std::string xls_of(const std::string& globals, const std::string& cells, std::size_t version = 0x600) {
  const std::string begin = xls_record(0x809, little_endian(version, 8));
  const std::string end = xls_record(0x0a);
  const std::string name = version == 0x600 ? little_endian(1, 2) + "s" : "\1s";
  const std::size_t start = begin.size() + globals.size() + 10 + name.size() + end.size();
  return compound_file_of(
      version == 0x600 ? "Workbook" : "Book",
      begin + globals + xls_record(0x85, little_endian(start, 6) + name) + end + begin + cells + end);
}

}  // namespace rankscope::testing
