#pragma once

#include <string>
#include <vector>

#include "engine/import/formats/zip_archive.h"

namespace rankscope::importing {

// A link from one part of an Office Open XML file to another.
struct Relationship {
  std::string id;
  std::string type;    // the last word of its address, which is the same in strict and transitional files
  std::string member;  // of the archive, which may lack it
};

// The links of a part, or with an empty name those of the whole file.
std::vector<Relationship> read_relationships(ZipArchive& archive, const std::string& part, const Context& context);

// "xl/" for "xl/workbook.xml".
std::string folder_of_part(const std::string& part);

}  // namespace rankscope::importing
