// Excel 5 to 2003 workbooks ([MS-XLS], section 2.1.7.20.3): the records that the sheets share.
//
// libgsf opens the container, but the records are read here. Debian's FreeXL (1.0.6) gives nothing for formulas, errors
// and truth values, cuts 36:00:00 to 12:00:00, knows no hidden or merged cells, and cannot read from memory.
#include <set>

#include <fmt/format.h>

#include "engine/import/formats/workbooks/excel_sheets.h"

namespace rankscope::importing {
namespace {

std::string name_of_xls_code_page(std::uint16_t number) {
  if (number == 10000 || number == 32768) return "MACINTOSH";
  return number == 367 || number == 32769 ? "CP1252" : fmt::format("CP{}", number);
}

class XlsWorkbook : public Workbook {
 public:
  XlsWorkbook(WorkbookStream stream, const std::string& name, const Context& context)
      : Workbook(name, context), stream_(std::move(stream.bytes)) {
    // Spreadsheet programs add streams with the document's properties.
    globals_.may_have_placeholders = stream.is_alone;
    BiffReader reader(stream_, dialect_, file_);
    read_version(reader);
    for (BiffType type = reader.next_record(); type != BiffType::eof; type = reader.next_record()) {
      context.progress.throw_if_cancelled();
      read_record(type, reader);
    }
  }

 private:
  void read_cells(std::size_t index, SheetWriter& writer) override {
    if (!sheet_starts_[index]) return;
    // Sheets that overlapped could ask for any amount of work, so each ends where the next begins.
    const std::size_t start = *sheet_starts_[index];
    const auto next = claimed_starts_.upper_bound(start);
    const std::size_t end = next == claimed_starts_.end() ? stream_.size() : *next;
    read_xls_sheet({std::string_view(stream_).substr(start, end - start), dialect_, file_}, globals_, writer);
  }

  void read_version(BiffReader& reader) {
    constexpr std::uint16_t excel_5 = 0x0500;
    constexpr std::uint16_t excel_97 = 0x0600;
    const std::uint16_t version = reader.next_record() == BiffType::bof ? reader.word() : 0;
    if (version != excel_5 && version != excel_97)
      refuse("{} is damaged, or older than Excel 5. Save it as xlsx.", file_);
    dialect_.has_unicode = version == excel_97;
    if (context_.options.encoding) dialect_.code_page = *context_.options.encoding;
  }

  void read_record(BiffType type, BiffReader& reader) {
    switch (type) {
      case BiffType::file_pass:
        refuse_protected_workbook(file_);
      case BiffType::write_access:
        // LibreOffice signs here, and comes before the record that may name the system of 1904.
        if (reader.rest().find("Calc ") == 3) globals_.styles.set_date_system(DateSystem::true_1900);
        return;
      case BiffType::date_1904:
        if (reader.word() != 0) globals_.styles.set_date_system(DateSystem::from_1904);
        return;
      case BiffType::code_page:
        if (!context_.options.encoding) dialect_.code_page = name_of_xls_code_page(reader.word());
        return;
      case BiffType::format:
        return read_format(reader);
      case BiffType::xf:
        reader.skip(2);  // the font
        return globals_.styles.add_style(reader.word());
      case BiffType::bound_sheet:
        return read_sheet_entry(reader);
      case BiffType::sst:
        return read_strings(reader);
      default:
        return;
    }
  }

  void read_format(BiffReader& reader) {
    const std::uint16_t id = reader.word();
    globals_.styles.define_format(id, reader.text(dialect_.has_unicode ? reader.word() : reader.byte()));
  }

  void read_sheet_entry(BiffReader& reader) {
    const std::size_t start = reader.double_word();
    const bool is_hidden = (reader.byte() & 3) != 0;
    const bool has_cells = reader.byte() == 0;  // the other kinds are charts and macros
    add_sheet(reader.text(reader.byte()), is_hidden);
    sheet_starts_.push_back(has_cells ? std::optional(start) : std::nullopt);
    if (has_cells && (start >= stream_.size() || !claimed_starts_.insert(start).second))
      reader.fail("a sheet is not where it is said to be");
  }

  // The declared count is only an upper bound, because some writers overstate it.
  void read_strings(BiffReader& reader) {
    reader.skip(4);
    for (std::uint32_t count = reader.double_word(); count > 0 && reader.has_more(); --count) {
      check_limit(globals_.strings.size() + 1, context_.limits.cells, file_, "cells");
      std::string text = reader.text(reader.word());
      check_limit(string_bytes_ += text.size(), context_.limits.markup_bytes, file_, "bytes of text");
      globals_.strings.push_back(std::move(text));
    }
  }

  std::string stream_;
  BiffDialect dialect_;
  ExcelGlobals globals_;
  std::vector<std::optional<std::size_t>> sheet_starts_;
  std::set<std::size_t> claimed_starts_;
  std::size_t string_bytes_ = 0;
};

}  // namespace

std::unique_ptr<Workbook> open_xls(std::string_view bytes, const std::string& file, const Context& context) {
  check_limit(bytes.size(), context.limits.file_bytes, file, "bytes");
  WorkbookStream stream = read_workbook_stream(bytes, file);
  context.decide("format", "xls");
  return std::make_unique<XlsWorkbook>(std::move(stream), file, context);
}

}  // namespace rankscope::importing
