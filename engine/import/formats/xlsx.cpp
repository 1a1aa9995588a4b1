// Office Open XML spreadsheets (ECMA-376, part 1, section 18).
#include <charconv>
#include <map>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/import/cells/calendar.h"
#include "engine/import/cells/numbers.h"
#include "engine/import/formats/workbook.h"
#include "engine/import/formats/xml_part.h"

namespace rankscope::importing {
namespace {

// A number's format is all that marks it as a date or a time.
enum class NumberStyle { plain, date, clock };

NumberStyle style_of_builtin(std::size_t id) {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return NumberStyle::clock;
  const bool is_east_asian_date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return (id >= 14 && id <= 22) || is_east_asian_date ? NumberStyle::date : NumberStyle::plain;
}

NumberStyle style_of_code(std::string_view code) {
  std::string letters;  // without literals, colours and locales
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      if (is_one_of(ascii_lower(code.substr(at, end - at)), "[h [hh [m [mm [s [ss")) return NumberStyle::clock;
      at = end;
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      letters += code[at];
    }
  }
  letters = ascii_lower(letters);
  if (letters.find_first_of("yd") != std::string::npos || letters.find("mmm") != std::string::npos)
    return NumberStyle::date;
  return letters.find_first_of("hs") != std::string::npos ? NumberStyle::clock : NumberStyle::plain;
}

// Plain text, or the runs of formatted text. Phonetic guides are left out.
std::string string_item_text(pugi::xml_node item) {
  std::string text;
  for (const pugi::xml_node child : item) {
    if (is_element(child, "t")) text += child.text().get();
    if (is_element(child, "r")) text += find_child(child, "t").text().get();
  }
  for (std::size_t at = 0; (at = text.find("_x000D_", at)) != std::string::npos;) text.replace(at, 7, 7, ' ');
  return text;
}

// 2 for "C7".
std::optional<std::size_t> column_of_reference(std::string_view reference) {
  std::size_t column = 0;
  for (std::size_t at = 0; at < std::min<std::size_t>(reference.size(), 5) && is_upper(reference[at]); ++at) {
    column = column * 26 + (reference[at] - 'A' + 1);
  }
  return column == 0 ? std::nullopt : std::optional(column - 1);
}

class XlsxWorkbook : public Workbook {
 public:
  XlsxWorkbook(ZipArchive& archive, const Context& context) : archive_(archive), context_(context) {
    list_sheets();
    if (archive.has("xl/sharedStrings.xml")) read_strings();
    if (archive.has("xl/styles.xml")) read_styles();
  }

  std::vector<Sheet> sheets() const override { return sheets_; }

  void read_sheet(std::size_t index, GridWriter& writer) override {
    const XmlPart part(archive_, sheet_paths_[index], context_);
    std::size_t line = 0;
    for (const pugi::xml_node row : find_child(part.root(), "sheetData")) {
      if (!is_element(row, "row")) continue;
      std::size_t column = 0;
      for (const pugi::xml_node cell : row) {
        if (!is_element(cell, "c")) continue;
        column = column_of_reference(attribute_text(cell, "r")).value_or(column);
        writer.put(column++, cell_text(cell));
      }
      line = attribute_count(row, "r", line + 1);
      writer.end_row(line);
    }
  }

 private:
  void list_sheets() {
    const XmlPart relations(archive_, "xl/_rels/workbook.xml.rels", context_);
    std::map<std::string_view, std::string_view> targets;
    for (const pugi::xml_node relation : relations.root()) {
      targets[attribute_text(relation, "Id")] = attribute_text(relation, "Target");
    }
    const XmlPart workbook(archive_, "xl/workbook.xml", context_);
    constexpr double days_from_1900_to_1904 = 1462;
    if (is_one_of(attribute_text(find_child(workbook.root(), "workbookPr"), "date1904"), "1 true")) {
      epoch_ += days_from_1900_to_1904;
    }
    for (const pugi::xml_node sheet : find_child(workbook.root(), "sheets")) {
      if (!is_element(sheet, "sheet")) continue;
      std::string_view target = targets[attribute_text(sheet, "id")];
      const bool is_absolute = take_prefix(target, "/");
      sheet_paths_.push_back(fmt::format("{}{}", is_absolute ? "" : "xl/", target));
      sheets_.push_back(
          {std::string(attribute_text(sheet, "name")), is_one_of(attribute_text(sheet, "state"), "hidden veryHidden")});
    }
  }

  void read_strings() {
    const XmlPart part(archive_, "xl/sharedStrings.xml", context_);
    for (const pugi::xml_node item : part.root()) {
      if (is_element(item, "si")) strings_.push_back(string_item_text(item));
    }
  }

  void read_styles() {
    const XmlPart part(archive_, "xl/styles.xml", context_);
    std::map<std::size_t, NumberStyle> custom;
    for (const pugi::xml_node format : find_child(part.root(), "numFmts")) {
      custom[attribute_count(format, "numFmtId", 0)] = style_of_code(attribute_text(format, "formatCode"));
    }
    for (const pugi::xml_node format : find_child(part.root(), "cellXfs")) {
      if (!is_element(format, "xf")) continue;
      const std::size_t id = attribute_count(format, "numFmtId", 0);
      styles_.push_back(custom.contains(id) ? custom[id] : style_of_builtin(id));
    }
  }

  std::string cell_text(pugi::xml_node cell) const {
    const std::string_view type = attribute_text(cell, "t");
    if (type == "inlineStr") return string_item_text(find_child(cell, "is"));
    const std::string_view value = trim(find_child(cell, "v").text().get());
    if (value.empty()) return "";
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type == "s") {
      std::size_t index = strings_.size();
      std::from_chars(value.data(), value.data() + value.size(), index);
      if (index < strings_.size()) return strings_[index];
      throw Error(fmt::format("{} is damaged: cell {} refers to a text that it lacks.", archive_.file(),
                              excerpt(attribute_text(cell, "r"))));
    }
    const std::optional<double> number = type.empty() || type == "n" ? parse_plain_number(value) : std::nullopt;
    if (!number) return std::string(value);
    const std::size_t index = attribute_count(cell, "s", 0);
    const NumberStyle style = index < styles_.size() ? styles_[index] : NumberStyle::plain;
    if (style == NumberStyle::date) return format_day(*number + epoch_);
    return style == NumberStyle::clock ? format_clock(*number * seconds_a_day) : typed_number(*number);
  }

  ZipArchive& archive_;
  const Context& context_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> sheet_paths_;
  std::vector<std::string> strings_;
  std::vector<NumberStyle> styles_;
  double epoch_ = spreadsheet_epoch;
};

}  // namespace

std::unique_ptr<Workbook> open_xlsx(ZipArchive& archive, const Context& context) {
  return std::make_unique<XlsxWorkbook>(archive, context);
}

}  // namespace rankscope::importing
