#include "engine/core/installed_folder.h"

#include <dlfcn.h>
#include <link.h>

namespace rankscope {

std::optional<std::filesystem::path> installed_folder(std::string_view name) {
  // The program's name in the loader's list is empty.
  Dl_info unused;
  link_map* own = nullptr;
  dladdr1(RANKSCOPE_DATA_FROM_PROGRAM, &unused, reinterpret_cast<void**>(&own), RTLD_DL_LINKMAP);
  const bool is_library = own != nullptr && *own->l_name != '\0';

  std::error_code ignored;
  const std::filesystem::path folder =
      std::filesystem::canonical(is_library ? own->l_name : "/proc/self/exe", ignored).parent_path();
  constexpr const char* from_library = RANKSCOPE_DATA_FROM_LIBRARY;
  constexpr const char* from_program = RANKSCOPE_DATA_FROM_PROGRAM;
  // The Python package is laid out as a prefix, with its module at the top.
  for (const char* const way : {is_library ? from_library : from_program, "share/rankscope"}) {
    std::filesystem::path found = (folder / way / name).lexically_normal();
    if (std::filesystem::is_directory(found, ignored)) return found;
  }
  return std::nullopt;
}

}  // namespace rankscope
