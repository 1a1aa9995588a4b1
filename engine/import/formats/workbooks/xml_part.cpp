#include "engine/import/formats/workbooks/xml_part.h"

#include <charconv>
#include <cstdint>

#include <fmt/format.h>

#include "engine/import/formats/workbooks/workbook.h"

namespace rankscope::importing {
namespace {

// A sheet has millions of names, and the place of the colon rules out most without a comparison.
bool has_local_name(std::string_view name, std::string_view wanted) {
  if (name.size() < wanted.size()) return false;
  const std::size_t prefix = name.size() - wanted.size();
  return (prefix == 0 || name[prefix - 1] == ':') && name[prefix] == wanted[0] &&
         (wanted.size() == 1 || name.ends_with(wanted));
}

}  // namespace

XmlPart::XmlPart(ZipArchive& archive, const std::string& name, const Context& context)
    : bytes_(archive.read(name, context.limits.markup_bytes)) {
  const pugi::xml_parse_result result =
      document_.load_buffer_inplace(bytes_.data(), bytes_.size(), pugi::parse_default | pugi::parse_ws_pcdata);
  if (!result) refuse_damaged_workbook(archive.file(), fmt::format("{} in {}", result.description(), excerpt(name)));
}

bool is_element(pugi::xml_node node, std::string_view name) { return has_local_name(node.name(), name); }

pugi::xml_node find_child(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node child) { return is_element(child, name); });
}

std::string_view attribute_text(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute found) { return has_local_name(found.name(), name); }).value();
}

bool attribute_is_true(pugi::xml_node node, std::string_view name) {
  return is_one_of(attribute_text(node, name), "1 true");
}

std::size_t attribute_count(pugi::xml_node node, std::string_view name, std::size_t fallback) {
  const std::string_view text = attribute_text(node, name);
  std::uint32_t count = 0;
  return std::from_chars(text.data(), text.data() + text.size(), count).ec == std::errc() ? count : fallback;
}

}  // namespace rankscope::importing
