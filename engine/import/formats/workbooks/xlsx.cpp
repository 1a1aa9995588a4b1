// Office Open XML spreadsheets (ECMA-376, part 1, section 18): the parts that the sheets share.
#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <glib.h>

#include "engine/core/names.h"
#include "engine/import/formats/workbooks/excel_sheets.h"
#include "engine/import/formats/workbooks/xml_part.h"

namespace rankscope::importing {
namespace {

// A link from one part of the file to another (Open Packaging Conventions: ECMA-376, part 2).
struct Relationship {
  std::string id;
  std::string type;    // the last word of its address, which is the same in strict and transitional files
  std::string member;  // of the archive, which may lack it
};

// "xl/" for "xl/workbook.xml".
std::string folder_of_part(const std::string& part) { return part.substr(0, part.rfind('/') + 1); }

std::string without_percent_escapes(const std::string& text) {
  const std::unique_ptr<char, decltype(&g_free)> plain(g_uri_unescape_string(text.c_str(), nullptr), g_free);
  return plain ? plain.get() : text;
}

std::string resolve_part_target(const std::string& folder, std::string target) {
  std::ranges::replace(target, '\\', '/');
  const std::string path = target.starts_with('/') ? target : folder + target;
  std::vector<std::string_view> names;
  for (std::size_t begin = 0, end = 0; begin < path.size(); begin = end + 1) {
    end = std::min(path.find('/', begin), path.size());
    const std::string_view name = std::string_view(path).substr(begin, end - begin);
    if (name == ".." && !names.empty()) names.pop_back();
    if (!name.empty() && name != "." && name != "..") names.push_back(name);
  }
  return fmt::format("{}", fmt::join(names, "/"));
}

// The links of a part, or with an empty name those of the whole file.
std::vector<Relationship> read_relationships(ZipArchive& archive, const std::string& part, const Context& context) {
  const std::string folder = folder_of_part(part);
  const std::string name = fmt::format("{}_rels/{}.rels", folder, part.substr(folder.size()));
  if (!archive.has(name)) return {};
  const XmlPart links(archive, name, context);
  std::vector<Relationship> relationships;
  std::size_t bytes = 0;
  for (const pugi::xml_node link : links.root()) {
    if (!is_element(link, "Relationship") || attribute_text(link, "TargetMode") == "External") continue;
    const std::string_view type = attribute_text(link, "Type");
    std::string member = resolve_part_target(folder, std::string(attribute_text(link, "Target")));
    check_limit(bytes += member.size(), context.limits.free_unpacked_bytes, archive.file(), "bytes of parts' names");
    // Writers differ on whether the members' names are escaped too.
    if (!archive.has(member)) member = without_percent_escapes(member);
    relationships.push_back(
        {std::string(attribute_text(link, "Id")), std::string(type.substr(type.rfind('/') + 1)), std::move(member)});
  }
  return relationships;
}

// The part that a link of this type leads to, or else the one with the usual name. Empty if there is neither.
std::string find_xlsx_part(const ZipArchive& archive, const std::vector<Relationship>& links, std::string_view type,
                           const std::string& usual_name) {
  const auto link = std::ranges::find(links, type, &Relationship::type);
  if (link != links.end() && archive.has(link->member)) return link->member;
  return archive.has(usual_name) ? usual_name : "";
}

DateSystem xlsx_date_system(pugi::xml_node workbook) {
  const pugi::xml_node properties = find_child(workbook, "workbookPr");
  if (attribute_is_true(properties, "date1904")) return DateSystem::from_1904;
  const bool is_from_libreoffice = attribute_text(find_child(workbook, "fileVersion"), "appName") == "Calc";
  const bool drops_leap_day = is_one_of(attribute_text(properties, "dateCompatibility"), "0 false");
  return is_from_libreoffice || drops_leap_day ? DateSystem::true_1900 : DateSystem::excel_1900;
}

class XlsxWorkbook : public Workbook {
 public:
  XlsxWorkbook(ZipArchive& archive, const std::string& part, pugi::xml_node workbook, const Context& context)
      : Workbook(archive.file(), context), archive_(archive) {
    const std::vector<Relationship> links = read_relationships(archive, part, context);
    list_sheets(workbook, links);
    globals_.styles.set_date_system(xlsx_date_system(workbook));
    globals_.may_have_placeholders = attribute_is_true(find_child(workbook, "calcPr"), "fullCalcOnLoad");
    const std::string folder = folder_of_part(part);
    read_strings(find_xlsx_part(archive, links, "sharedStrings", folder + "sharedStrings.xml"));
    read_styles(find_xlsx_part(archive, links, "styles", folder + "styles.xml"));
  }

 private:
  void read_cells(std::size_t index, SheetWriter& writer) override {
    if (sheet_parts_[index])
      read_xlsx_sheet(XmlPart(archive_, *sheet_parts_[index], context_).root(), globals_, writer);
  }

  void list_sheets(pugi::xml_node workbook, const std::vector<Relationship>& links) {
    std::map<std::string_view, const Relationship*> link_of_id;
    for (const Relationship& link : links) link_of_id[link.id] = &link;
    for (const pugi::xml_node sheet : find_child(workbook, "sheets")) {
      if (!is_element(sheet, "sheet")) continue;
      add_sheet(unescape_xlsx_text(attribute_text(sheet, "name")),
                is_one_of(attribute_text(sheet, "state"), "hidden veryHidden"));
      // The modules of an old workbook's macros are listed as sheets that have no part.
      const std::string_view id = attribute_text(sheet, "id");
      sheet_parts_.push_back(id.empty() ? std::nullopt : claim_sheet_part(link_of_id[id]));
    }
  }

  // Empty for the kinds of sheet that hold no data.
  std::optional<std::string> claim_sheet_part(const Relationship* link) {
    if (link && is_one_of(link->type, "chartsheet dialogsheet xlMacrosheet xlIntlMacrosheet")) return std::nullopt;
    // A part counts once against the limits, so sheets that shared one could ask for any amount of work.
    if (link && claimed_parts_.insert(ascii_lower(link->member)).second) return link->member;
    refuse_damaged_workbook(file_, fmt::format("sheet \"{}\" has no cells of its own", excerpt(sheets().back().name)));
  }

  void read_strings(const std::string& name) {
    if (name.empty()) return;
    const XmlPart part(archive_, name, context_);
    for (const pugi::xml_node item : part.root()) {
      if (is_element(item, "si")) globals_.strings.push_back(xlsx_string_item(item));
    }
  }

  void read_styles(const std::string& name) {
    if (name.empty()) return;
    const XmlPart part(archive_, name, context_);
    for (const pugi::xml_node format : find_child(part.root(), "numFmts")) {
      if (!is_element(format, "numFmt")) continue;
      globals_.styles.define_format(attribute_count(format, "numFmtId", 0), attribute_text(format, "formatCode"));
    }
    for (const pugi::xml_node style : find_child(part.root(), "cellXfs")) {
      if (is_element(style, "xf")) globals_.styles.add_style(attribute_count(style, "numFmtId", 0));
    }
  }

  ZipArchive& archive_;
  ExcelGlobals globals_;
  std::vector<std::optional<std::string>> sheet_parts_;
  std::set<std::string> claimed_parts_;
};

}  // namespace

std::unique_ptr<Workbook> open_xlsx(ZipArchive& archive, const Context& context) {
  const std::string name =
      find_xlsx_part(archive, read_relationships(archive, "", context), "officeDocument", "xl/workbook.xml");
  if (name.ends_with(".bin") || archive.has("xl/workbook.bin"))
    refuse("{} is a binary workbook. Save it as xlsx.", archive.file());
  if (name.empty()) return nullptr;
  const XmlPart workbook(archive, name, context);
  if (!is_element(workbook.root(), "workbook"))
    refuse("{} is an Office document, but not a workbook. Save its table as CSV.", archive.file());
  context.decide("format", "xlsx");
  return std::make_unique<XlsxWorkbook>(archive, name, workbook.root(), context);
}

}  // namespace rankscope::importing
