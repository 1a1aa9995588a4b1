#pragma once

#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "engine/scene/paints.h"
#include "engine/scene/rect.h"

// Marks that stand for thousands of items. Their bulk is shared and immutable, so the renderer uploads it once; all
// that changes with zoom, morph or selection is a few numbers and a bit for each item.

namespace rankscope {

// One item at one step. Laid out as in shaders/tracks.glsl.
struct TrackPoint {
  static constexpr std::uint32_t joins_next = 1;      // the next point is this item at the very next step
  static constexpr std::uint32_t joins_previous = 2;  // likewise
  static constexpr std::uint32_t skips_to_next = 4;   // the next point is this item, after a hole
  static constexpr std::uint32_t beyond = 8;          // outside the top N: no box, and its links fade out

  std::uint32_t step = 0;
  std::uint32_t flags = 0;
  float position = 0;  // from 0
  float score = 0;     // from 0 (best) to 1

  bool has(std::uint32_t flag) const { return (flags & flag) != 0; }
};

struct Tracks {
  std::vector<std::uint32_t> item_begin;  // item i owns points [item_begin[i], item_begin[i + 1])
  std::vector<TrackPoint> points;

  std::span<const TrackPoint> of(std::uint32_t item) const {
    return std::span(points).subspan(item_begin[item], item_begin[item + 1] - item_begin[item]);
  }
};

// Where a step is drawn. Laid out as in shaders/tracks.glsl.
struct Column {
  float left_px = 0;  // left and right bound the band that belongs to the step
  float centre_px = 0;
  float right_px = 0;
  float shift_px = 0;  // added to every y at this step

  bool operator==(const Column&) const = default;
};

// Maps a TrackPoint to the page: y = top + position · px_per_position + score · px_per_score + the column's shift.
struct TrackPlacement {
  std::shared_ptr<const Tracks> tracks;
  std::vector<Column> columns;
  float top_px = 0;
  float px_per_position = 0;
  float px_per_score = 0;

  float y_px(const TrackPoint& point) const {
    return top_px + point.position * px_per_position + point.score * px_per_score + columns[point.step].shift_px;
  }
  glm::vec2 at(const TrackPoint& point) const { return {columns[point.step].centre_px, y_px(point)}; }

  bool operator==(const TrackPlacement&) const = default;
};

// Boxes centred on the points, joined by S-shaped links.
struct Ribbons {
  enum class Holes { cut, dashed, bridged };

  float height_px = 1;
  float least_thickness_px = 0;  // across the ribbon: keeps steep links and sub-pixel ribbons visible
  float box_width = 0.5F;        // share of the column
  float curvature = 0.4F;
  float link_end = 1;  // share of the height
  float link_middle = 1;
  Holes holes = Holes::cut;
  float fade_length_px = 1e9F;  // a link that climbs further than this pales between its boxes
  float rim_px = 0;             // an inner edge, in which `rim` is laid over the ribbon's colour
  Color rim;

  bool operator==(const Ribbons&) const = default;
};

// A straight line from each item's first point to its last, coloured by the score along the way.
struct Slopes {
  float width_px = 1;
  Ramp ramp;  // empty to use each item's own paint
  float rim_px = 0;
  Color rim;

  bool operator==(const Slopes&) const = default;
};

// One row of coloured cells for each place of the paints' list, from the top. The placement gives only the columns and
// the top.
struct Cells {
  float row_px = 1;
  float gutter_px = 0;
  Ramp ramp;

  bool operator==(const Cells&) const = default;
};

enum class Blend {
  stacked,  // later paints cover earlier ones
  // For strands thinner than a pixel. A pixel gets their mean colour, weighted by the area that each covers, and ...
  area,  // ... that area as its opacity
  haze,  // ... the opacity 1 − exp(−area), which keeps crowded parts apart
};

struct Strands {
  TrackPlacement placement;
  std::variant<Ribbons, Slopes, Cells> shape;
  Paints paints;
  Blend blend = Blend::stacked;
  float ink = 1;  // multiplies the area, when not stacked

  bool operator==(const Strands&) const = default;
};

// Curve density, as docs/methods.md defines it.
struct Density {
  enum class Kind {
    plain,       // the ramp runs over the share of the densest place, raised to `exponent`
    tinted,      // that share is the opacity, and the ramp runs over the mean of the points' positions, from 0 to 1
    difference,  // the share of `items` less the share of `subtracted`; no difference is the middle of the ramp
  };

  TrackPlacement placement;
  Paints items;  // their colours are not used
  Rect area;
  float smoothing_px = 6;
  int bands = 15;  // 0 for a continuous ramp
  Ramp ramp;
  float exponent = 1;
  Kind kind = Kind::plain;
  // Of a plain one, these are the curves of a density beside this one, with which it then shares its scale: the
  // densest place is that of either, each as a share of its own items.
  TrackPlacement subtracted_placement;
  Paints subtracted;

  bool operator==(const Density&) const = default;
};

struct Dots {
  std::shared_ptr<const std::vector<glm::vec2>> points;  // by item; one that is NaN is not drawn
  Paints paints;
  glm::vec2 origin_px{};
  float px_per_unit = 1;
  float radius_px = 2;
  float opacity = 1;

  glm::vec2 at(std::uint32_t item) const { return origin_px + (*points)[item] * px_per_unit; }

  bool operator==(const Dots&) const = default;
};

}  // namespace rankscope
