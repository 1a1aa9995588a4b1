#include "tests/import/support/archives.h"

#include <algorithm>

#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

namespace rankscope::testing {

std::string little_endian(std::size_t value, int bytes) {
  std::string text;
  for (int index = 0; index < bytes; ++index) text += static_cast<char>(value >> (8 * index));
  return text;
}

namespace {

constexpr std::size_t compound_sector = 512;
constexpr std::size_t end_of_chain = 0xfffffffe;
constexpr std::size_t no_entry = 0xffffffff;

std::string compound_entry(std::string_view name, char type, std::size_t child, std::size_t start, std::size_t size) {
  std::string entry;
  for (const char letter : name) entry += little_endian(letter, 2);
  entry.resize(64);
  entry += little_endian(name.size() * 2 + 2, 2) + type + '\1' + std::string(8, '\xff') + little_endian(child, 4);
  entry.resize(116);
  return entry + little_endian(start, 4) + little_endian(size, 8);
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
                         "<worksheet><sheetData>" + rows + "</sheetData>" + parts.after_rows + "</worksheet>");
  }
  members.emplace_back("xl/workbook.xml",
                       fmt::format("<workbook><workbookPr {}/><sheets>{}</sheets><calcPr {}/></workbook>",
                                   parts.properties, sheets, parts.calculation));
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

// Sector 0 holds the table of sectors, sector 1 the directory, and the rest the stream ([MS-CFB], section 2).
std::string compound_file_of(std::string_view name, std::string stream) {
  constexpr std::size_t smallest_stream = 4096;  // smaller ones are stored in another way
  const std::size_t sectors = std::max(stream.size(), smallest_stream) / compound_sector + 1;
  stream.resize(sectors * compound_sector);
  std::string header = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + std::string(16, '\0');
  for (const std::size_t field : {0x3e, 3, 0xfffe, 9, 6, 0, 0, 0}) header += little_endian(field, 2);
  for (const std::size_t field :
       std::initializer_list<std::size_t>{0, 1, 1, 0, smallest_stream, end_of_chain, 0, end_of_chain, 0, 0})
    header += little_endian(field, 4);
  header.resize(compound_sector, '\xff');
  std::string table = little_endian(0xfffffffd, 4) + little_endian(end_of_chain, 4);
  for (std::size_t sector = 1; sector <= sectors; ++sector)
    table += little_endian(sector == sectors ? end_of_chain : sector + 2, 4);
  table.resize(compound_sector, '\xff');
  std::string directory =
      compound_entry("Root Entry", 5, 1, end_of_chain, 0) + compound_entry(name, 2, no_entry, 2, stream.size());
  directory.resize(compound_sector);
  return header + table + directory + stream;
}

}  // namespace rankscope::testing
