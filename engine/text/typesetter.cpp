#include "engine/text/typesetter.h"

#include <map>
#include <unordered_map>

#include <pango/pangocairo.h>

#include "engine/core/handles.h"
#include "engine/text/font_files.h"
#include "engine/text/line_raster.h"

namespace rankscope {
namespace {

// No label is longer, and shaping a megabyte that strayed into a name column would stall the window.
constexpr std::size_t most_printed_bytes = 2000;
constexpr std::size_t most_cached_widths = 50'000;

// The byte offsets at which text may be cut without splitting what a reader sees as one character.
std::vector<std::size_t> character_boundaries(const std::string& text) {
  std::vector<PangoLogAttr> attributes(g_utf8_strlen(text.c_str(), -1) + 1);
  pango_get_log_attrs(text.c_str(), static_cast<int>(text.size()), -1, nullptr, attributes.data(),
                      static_cast<int>(attributes.size()));
  std::vector<std::size_t> boundaries;
  const char* cursor = text.c_str();
  for (const PangoLogAttr& attribute : attributes) {
    if (attribute.is_cursor_position != 0) boundaries.push_back(cursor - text.c_str());
    if (*cursor != '\0') cursor = g_utf8_next_char(cursor);
  }
  return boundaries;
}

}  // namespace

struct Typesetter::State {
  std::unique_ptr<PangoLayout, void (*)(void*)> layout{nullptr, g_object_unref};
  std::map<Font, std::unordered_map<std::string, float>> widths;

  PangoLayoutLine* shape(const std::string& text, const Font& font) const {
    PangoFontDescription* const description = pango_font_description_new();
    pango_font_description_set_family_static(description, "Inter,sans-serif");
    pango_font_description_set_weight(description, static_cast<PangoWeight>(font.weight));
    pango_font_description_set_absolute_size(description, font.size_px * PANGO_SCALE);
    pango_layout_set_font_description(layout.get(), description);
    pango_font_description_free(description);

    // Inter's contextual alternates would turn a name's "->" into an arrow and its "3x3" into "3×3".
    PangoAttrList* const attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_font_features_new(font.tabular ? "calt=0,tnum=1" : "calt=0"));
    pango_layout_set_attributes(layout.get(), attributes);
    pango_attr_list_unref(attributes);

    pango_layout_set_text(layout.get(), printable(text).c_str(), -1);
    return pango_layout_get_line_readonly(layout.get(), 0);
  }
};

Typesetter::Typesetter() : state_(std::make_unique<State>()) {
  prepare_fonts();
  PangoContext* const context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t* const options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context, FALSE);
  state_->layout.reset(pango_layout_new(context));
  g_object_unref(context);
}

Typesetter::~Typesetter() = default;

float Typesetter::width_px(const std::string& text, const Font& font) {
  auto& widths = state_->widths[font];
  if (const auto known = widths.find(text); known != widths.end()) return known->second;
  if (widths.size() >= most_cached_widths) widths.clear();
  PangoRectangle logical;
  pango_layout_line_get_extents(state_->shape(text, font), nullptr, &logical);
  return widths[text] = static_cast<float>(logical.width) / PANGO_SCALE;
}

std::string Typesetter::fit(const std::string& text, const Font& font, float room_px) {
  if (width_px(text, font) <= room_px) return text;
  const std::string clean = printable(text);
  const auto cut_at = [&](std::size_t length) {
    while (length > 0 && clean[length - 1] == ' ') --length;
    return clean.substr(0, length) + "…";
  };
  const std::vector<std::size_t> cuts = character_boundaries(clean);
  const auto too_long = std::partition_point(cuts.begin(), cuts.end(),
                                             [&](std::size_t cut) { return width_px(cut_at(cut), font) <= room_px; });
  return too_long == cuts.begin() ? "" : cut_at(*std::prev(too_long));
}

std::vector<std::string> Typesetter::wrap(const std::string& text, const Font& font, float room_px,
                                          std::size_t most_lines) {
  std::vector<std::string> lines;
  std::string rest = printable(text);
  while (lines.size() + 1 < most_lines && width_px(rest, font) > room_px) {
    std::size_t cut = rest.find(' ');
    if (cut == std::string::npos) break;
    for (std::size_t next = cut; next != std::string::npos && width_px(rest.substr(0, next), font) <= room_px;
         next = rest.find(' ', next + 1)) {
      cut = next;
    }
    lines.push_back(fit(rest.substr(0, cut), font, room_px));
    rest.erase(0, cut + 1);
  }
  if (!rest.empty()) lines.push_back(fit(rest, font, room_px));
  return lines;
}

Rect Typesetter::bounds(const Text& text) {
  const float width = width_px(text.text, text.font);
  const float half_height = text.font.size_px * 0.56F;
  return {text.left_px(width), text.anchor_px.y - half_height, text.left_px(width) + width,
          text.anchor_px.y + half_height};
}

glm::ivec2 Typesetter::device_origin(const Text& text, float scale) {
  return {std::lround(bounds(text).left * scale), std::lround(text.baseline_px() * scale)};
}

TextBitmap Typesetter::rasterise(const std::string& text, const Font& font, float halo_px) {
  return rasterise_line(state_->shape(text, font), halo_px);
}

void Typesetter::draw(cairo_t* cairo, const std::string& text, const Font& font, float halo_px) {
  PangoLayoutLine* const line = state_->shape(text, font);
  if (halo_px > 0) {
    stroke_halo(cairo, line, halo_px);
  } else {
    pango_cairo_show_layout_line(cairo, line);
    cairo_new_path(cairo);
  }
}

std::string printable(std::string_view text) {
  std::string clean;
  const char* const end = text.data() + text.size();
  for (const char* cursor = text.data(); cursor < end && clean.size() < most_printed_bytes;) {
    const gunichar character = *cursor == '\0' ? 0 : g_utf8_get_char_validated(cursor, end - cursor);
    if (character > 0x10ffff) {
      clean += "\ufffd";
      ++cursor;
      continue;
    }
    const char* const next = g_utf8_next_char(cursor);
    // The line and paragraph separators, and the two code points that XML forbids.
    const bool is_unprintable = g_unichar_iscntrl(character) != 0 || character == 0x2028 || character == 0x2029 ||
                                character == 0xfffe || character == 0xffff;
    clean += is_unprintable ? std::string_view(" ") : std::string_view(cursor, next);
    cursor = next;
  }
  return clean;
}

std::string initials(const std::string& name) {
  const std::string clean = printable(name);
  const std::vector<std::size_t> cuts = character_boundaries(clean);
  std::vector<std::string> letters;
  std::vector<std::string> word_starts;
  bool in_word = false;
  for (std::size_t index = 0; index + 1 < cuts.size(); ++index) {
    const bool is_letter = g_unichar_isalnum(g_utf8_get_char(&clean[cuts[index]])) != 0;
    if (is_letter) letters.push_back(clean.substr(cuts[index], cuts[index + 1] - cuts[index]));
    if (is_letter && !in_word) word_starts.push_back(letters.back());
    in_word = is_letter;
  }
  std::vector<std::string>& chosen = word_starts.size() > 1 ? word_starts : letters;
  chosen.resize(3);
  return glib_text(g_utf8_strup((chosen[0] + chosen[1] + chosen[2]).c_str(), -1));
}

}  // namespace rankscope
