#pragma once

#include <string>

namespace rankscope {

enum class TextFormat { csv, json };

// Throws UsageError if the extension, in any letter case, names another format than the one that is written. No
// extension passes, and so does one that promises nothing, such as .txt or .out.
void require_name_for(TextFormat format, const std::string& path);

}  // namespace rankscope
