#include "engine/text/font_setup.h"

#include <mutex>

#include <fontconfig/fontconfig.h>

#include "engine/core/installed_folder.h"
#include "engine/core/memory_limit.h"

namespace rankscope {

void prepare_fonts() {
  static std::once_flag once;
  // Pango's threads and the mapped fonts. Short of that, Fontconfig would quietly leave fonts out.
  constexpr std::size_t needed_megabytes = 64;
  require_room_for(needed_megabytes, "load the fonts");
  std::call_once(once, [] {
    const auto folder = installed_folder("fonts");
    if (!folder) return;
    const std::unique_ptr<FcConfig, decltype(&FcConfigDestroy)> configuration(FcConfigCreate(), FcConfigDestroy);
    const std::string path = *folder / "rankscope.conf";
    FcConfigParseAndLoad(configuration.get(), reinterpret_cast<const FcChar8*>(path.c_str()), FcTrue);
    FcConfigSetCurrent(configuration.get());
  });
}

}  // namespace rankscope
