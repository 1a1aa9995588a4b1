// Which items of a list are drawn, and in what colour: Paints in engine/scene/paints.h.
layout(std430, binding = 6) readonly buffer Chosen { uint chosen_words[]; };

uniform int is_all_chosen;
uniform int has_common_color;
uniform int common_color;

bool is_chosen(uint item) {
  if (is_all_chosen != 0) return true;
  return (chosen_words[item / 32u] >> (item % 32u) & 1u) != 0u;
}

uint paint_color(uint own) { return has_common_color != 0 ? uint(common_color) : own; }
