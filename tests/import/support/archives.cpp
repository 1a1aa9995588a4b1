#include "tests/import/support/archives.h"

#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

namespace rankscope::testing {
namespace {

std::string little_endian(std::size_t value, int bytes) {
  std::string text;
  for (int index = 0; index < bytes; ++index) text += static_cast<char>(value >> (8 * index));
  return text;
}

}  // namespace

std::string gzip_of(std::string_view bytes) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = bytes.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members) {
  std::string body;
  std::string directory;
  for (const auto& [name, content] : members) {
    const std::size_t checksum = crc32(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    // Version 2.0, no flags, no compression, no date.
    const std::string fields = little_endian(20, 2) + std::string(8, '\0') + little_endian(checksum, 4) +
                               little_endian(content.size(), 4) + little_endian(content.size(), 4) +
                               little_endian(name.size(), 4);
    directory += fmt::format("PK\x01\x02{}{}{}{}{}", little_endian(20, 2), fields, std::string(10, '\0'),
                             little_endian(body.size(), 4), name);
    body += fmt::format("PK\x03\x04{}{}{}", fields, name, content);
  }
  const std::string count = little_endian(members.size(), 2);
  return body + directory + "PK\x05\x06" + std::string(4, '\0') + count + count + little_endian(directory.size(), 4) +
         little_endian(body.size(), 6);
}

std::string xlsx_of(const XlsxParts& parts) {
  std::vector<std::pair<std::string, std::string>> members;
  std::string sheets;
  std::string relations;
  for (const auto& [name, rows] : parts.sheets) {
    const std::size_t number = members.size() + 1;
    sheets += fmt::format(R"(<sheet name="{}" r:id="r{}"/>)", name, number);
    relations += fmt::format(R"(<Relationship Id="r{0}" Target="worksheets/{0}.xml"/>)", number);
    members.emplace_back(fmt::format("xl/worksheets/{}.xml", number),
                         "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }
  members.emplace_back("xl/workbook.xml", fmt::format("<workbook><workbookPr {}/><sheets>{}</sheets></workbook>",
                                                      parts.properties, sheets));
  members.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
  members.emplace_back("xl/sharedStrings.xml", "<sst>" + parts.strings + "</sst>");
  members.emplace_back("xl/styles.xml", "<styleSheet>" + parts.styles + "</styleSheet>");
  return zip_of(members);
}

std::string ods_of(std::string_view tables) {
  return zip_of({{"content.xml", fmt::format("<office:document-content><office:body><office:spreadsheet>{}"
                                             "</office:spreadsheet></office:body></office:document-content>",
                                             tables)}});
}

}  // namespace rankscope::testing
