#include "app/ui/platform/fonts.h"

#include <cmath>
#include <utility>

#include <backends/imgui_impl_opengl3.h>
#include <imgui_freetype.h>

namespace rankscope {
namespace {

// ImGui sizes a font by its line, which for Inter is this many ems.
constexpr float line_per_em = 1.21F;

#if IMGUI_VERSION_NUM >= 19200
// ImGui rasterises each glyph when it is first drawn, at the framebuffer's scale, and its backend uploads it.
float atlas_scale_for(float) { return 1; }

void start_atlas(ImFontAtlas& atlas) {
  atlas.Clear();
  atlas.SetFontLoader(ImGuiFreeType::GetFontLoader());
  atlas.FontLoaderFlags = ImGuiFreeTypeLoaderFlags_LightHinting;
}

void finish_atlas(ImFontAtlas&, float) {}
// ImGui does this only for a font that is pushed, and the others would be blurred.
void sharpen(ImFont& font, float scale) { font.CurrentRasterizerDensity = scale; }
void push_font(ImFont* font, float line_px) { ImGui::PushFont(font, line_px); }
#else
// The atlas is baked once in device pixels, and its text is scaled back down.
float atlas_scale_for(float scale) { return scale; }

void start_atlas(ImFontAtlas& atlas) {
  atlas.Clear();
  atlas.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
  atlas.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
}

void finish_atlas(ImFontAtlas& atlas, float scale) {
  atlas.Build();
  ImGui::GetIO().FontGlobalScale = 1 / scale;
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  ImGui_ImplOpenGL3_CreateFontsTexture();
}

void sharpen(ImFont&, float) {}
void push_font(ImFont* font, float) { ImGui::PushFont(font); }
#endif

float atlas_line_px(float em_px, float atlas_scale) { return std::round(em_px * line_per_em * atlas_scale); }

}  // namespace

void Fonts::cover_characters(std::span<const std::string> names) {
  const bool had_fallbacks = !fallbacks_.empty();
  fallbacks_ = fonts_covering(names, 6000);
  is_stale_ |= had_fallbacks || !fallbacks_.empty();
}

void Fonts::prepare(float scale) {
  is_stale_ |= std::exchange(atlas_scale_, atlas_scale_for(scale)) != atlas_scale_for(scale);
  if (std::exchange(is_stale_, false)) build();
  for (ImFont* const each : fonts_) sharpen(*each, scale);
}

void Fonts::build() {
  // Latin with its extensions, Greek, Cyrillic, punctuation, currencies, arrows and the minus sign.
  static constexpr std::array<ImWchar, 15> ranges = {0x20,   0x24f,  0x370,  0x4ff,  0x1e00, 0x1eff, 0x2010, 0x203a,
                                                     0x20a0, 0x20bf, 0x2190, 0x2194, 0x2212, 0x2212, 0};
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  start_atlas(atlas);
  const auto add = [&](const FontFile& file, float size_px, const ImWchar* characters, bool is_fallback) {
    ImFontConfig config;
    config.FontNo = file.face;
    config.MergeMode = is_fallback;
    config.SizePixels = atlas_line_px(size_px, atlas_scale_);
    return file.path.empty() ? atlas.AddFontDefault(&config)
                             : atlas.AddFontFromFileTTF(file.path.c_str(), config.SizePixels, &config, characters);
  };
  const FontFile regular = interface_font(400);
  fonts_[0] = add(regular, em_px[0], ranges.data(), false);
  fallback_ranges_.clear();
  for (const FontFile& file : fallbacks_) {
    std::vector<ImWchar>& pairs = fallback_ranges_.emplace_back();
    for (const char32_t character : file.characters)
      pairs.insert(pairs.end(), character <= IM_UNICODE_CODEPOINT_MAX ? 2 : 0, character);
    pairs.push_back(0);
    if (pairs.size() > 1) add(file, em_px[0] * 1.15F, pairs.data(), true);
  }
  fonts_[1] = add(interface_font(600), em_px[1], ranges.data(), false);
  fonts_[2] = add(regular, em_px[2], ranges.data(), false);
  finish_atlas(atlas, atlas_scale_);
}

void Fonts::push(Face face) const { push_font(font(face), line_px(face)); }

float Fonts::line_px(Face face) const {
  return atlas_line_px(em_px[static_cast<std::size_t>(face)], atlas_scale_) / atlas_scale_;
}

float Fonts::width_px(Face face, const std::string& line) const {
  return font(face)->CalcTextSizeA(line_px(face), FLT_MAX, 0, line.data(), line.data() + line.size()).x;
}

void Fonts::draw(Face face, const std::string& line, ImVec2 corner_px, ImU32 color) const {
  ImGui::GetWindowDrawList()->AddText(font(face), line_px(face), corner_px, color, line.data(),
                                      line.data() + line.size());
}

}  // namespace rankscope
