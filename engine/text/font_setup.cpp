#include "engine/text/font_setup.h"

#include <mutex>

#include <fontconfig/fontconfig.h>

#include "engine/core/installed_folder.h"
#include "engine/core/memory_limit.h"

namespace rankscope {
namespace {

constexpr const char* plain_configuration = R"(<fontconfig>
  <dir>/usr/share/fonts</dir>
  <dir>/usr/local/share/fonts</dir>
  <dir prefix="xdg">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>)";

const FcChar8* as_font_text(const char* text) { return reinterpret_cast<const FcChar8*>(text); }

// Fontconfig would print an error first, and then do much the same.
void configure_if_system_does_not() {
  FcConfig* const configuration = FcConfigCreate();
  if (FcChar8* const file = FcConfigGetFilename(configuration, nullptr)) {
    FcStrFree(file);
  } else {
    FcConfigParseAndLoadFromMemory(configuration, as_font_text(plain_configuration), FcFalse);
    FcConfigSetCurrent(configuration);
  }
  FcConfigDestroy(configuration);
}

}  // namespace

void prepare_fonts() {
  static std::once_flag once;
  // Pango's threads and the mapped fonts. Short of that, Fontconfig would quietly leave fonts out.
  constexpr std::size_t needed_megabytes = 64;
  require_room_for(needed_megabytes, "load the fonts");
  std::call_once(once, [] {
    const auto folder = installed_folder("fonts");
    if (!folder) return;
    configure_if_system_does_not();
    std::error_code ignored;
    // File by file, so that Fontconfig writes no cache for the folder.
    for (const auto& file : std::filesystem::directory_iterator(*folder, ignored))
      FcConfigAppFontAddFile(nullptr, as_font_text(file.path().c_str()));
  });
}

}  // namespace rankscope
