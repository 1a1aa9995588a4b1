#include "engine/text/font_files.h"

#include <algorithm>
#include <memory>
#include <mutex>
#include <set>

#include <fontconfig/fontconfig.h>
#include <glib.h>

#include "engine/core/installed_folder.h"
#include "engine/core/memory_limit.h"
#include "engine/text/typesetter.h"

namespace rankscope {
namespace {

using FontSet = std::unique_ptr<FcFontSet, void (*)(FcFontSet*)>;

FontSet fonts_like_inter(int weight) {
  prepare_fonts();
  FcPattern* const wanted = FcPatternBuild(nullptr, FC_FAMILY, FcTypeString, "Inter", FC_WEIGHT, FcTypeInteger,
                                           FcWeightFromOpenType(weight), nullptr);
  FcConfigSubstitute(nullptr, wanted, FcMatchPattern);
  FcDefaultSubstitute(wanted);
  FcResult result{};
  FontSet fonts(FcFontSort(nullptr, wanted, FcTrue, nullptr, &result), FcFontSetDestroy);
  FcPatternDestroy(wanted);
  return fonts;
}

FontFile file_of(const FcPattern* font) {
  FontFile file;
  FcChar8* path = nullptr;
  if (FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch) file.path = reinterpret_cast<const char*>(path);
  FcPatternGetInteger(font, FC_INDEX, 0, &file.face);
  return file;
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
    const std::unique_ptr<FcConfig, decltype(&FcConfigDestroy)> configuration(FcConfigCreate(), FcConfigDestroy);
    const std::string path = *folder / "rankscope.conf";
    FcConfigParseAndLoad(configuration.get(), reinterpret_cast<const FcChar8*>(path.c_str()), FcTrue);
    FcConfigSetCurrent(configuration.get());
  });
}

FontFile interface_font(int weight) {
  const FontSet fonts = fonts_like_inter(weight);
  return fonts && fonts->nfont > 0 ? file_of(fonts->fonts[0]) : FontFile();
}

std::vector<FontFile> fonts_covering(std::span<const std::string> texts, std::size_t most_characters) {
  std::set<char32_t> missing;
  for (const std::string& text : texts) {
    if (!needs_shaping(text)) continue;
    const std::string clean = printable(text);
    for (const char* cursor = clean.c_str(); *cursor != '\0' && missing.size() < most_characters;
         cursor = g_utf8_next_char(cursor)) {
      missing.insert(g_utf8_get_char(cursor));
    }
  }
  std::vector<FontFile> files;
  const FontSet fonts = missing.empty() ? FontSet(nullptr, FcFontSetDestroy) : fonts_like_inter(400);
  for (int index = 0; fonts && index < fonts->nfont && !missing.empty(); ++index) {
    FcCharSet* coverage = nullptr;
    FcBool has_outlines = FcFalse;
    FcPatternGetBool(fonts->fonts[index], FC_OUTLINE, 0, &has_outlines);
    if (has_outlines == FcFalse || FcPatternGetCharSet(fonts->fonts[index], FC_CHARSET, 0, &coverage) != FcResultMatch)
      continue;
    FontFile file = file_of(fonts->fonts[index]);
    std::copy_if(missing.begin(), missing.end(), std::back_inserter(file.characters),
                 [&](char32_t character) { return FcCharSetHasChar(coverage, character) != 0; });
    for (const char32_t character : file.characters) missing.erase(character);
    if (!file.characters.empty()) files.push_back(std::move(file));
  }
  return files;
}

bool needs_shaping(std::string_view text) {
  // The lead bytes of the combining accents (U+0300 to U+037F), and of everything after Cyrillic (U+0500 on).
  return std::any_of(text.begin(), text.end(),
                     [](unsigned char byte) { return byte == 0xcc || byte == 0xcd || byte >= 0xd4; });
}

}  // namespace rankscope
