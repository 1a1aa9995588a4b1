// Open Packaging Conventions (ECMA-376, part 2).
#include "engine/import/formats/relationships.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/import/formats/xml_part.h"

namespace rankscope::importing {
namespace {

std::string without_percent_escapes(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char* const digits = text.data() + at + 1;
    unsigned char byte = 0;
    const bool is_escape =
        text[at] == '%' && at + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    plain += is_escape ? static_cast<char>(byte) : text[at];
    if (is_escape) at += 2;
  }
  return plain;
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

}  // namespace

std::string folder_of_part(const std::string& part) { return part.substr(0, part.rfind('/') + 1); }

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

}  // namespace rankscope::importing
