#pragma once

#include <string>
#include <string_view>

#include <pugixml.hpp>

#include "engine/import/formats/zip_archive.h"

namespace rankscope::importing {

// One XML file of a workbook, parsed in place. pugixml expands no entities of the document's own and fetches nothing.
class XmlPart {
 public:
  XmlPart(ZipArchive& archive, const std::string& name, const Context& context);
  pugi::xml_node root() const { return document_.document_element(); }

 private:
  std::string bytes_;
  pugi::xml_document document_;
};

// Writers choose their own namespace prefixes, so names are compared without them.
bool is_element(pugi::xml_node node, std::string_view name);
pugi::xml_node find_child(pugi::xml_node node, std::string_view name);
// Empty if there is none.
std::string_view attribute_text(pugi::xml_node node, std::string_view name);
bool attribute_is_true(pugi::xml_node node, std::string_view name);
std::size_t attribute_count(pugi::xml_node node, std::string_view name, std::size_t fallback);

}  // namespace rankscope::importing
