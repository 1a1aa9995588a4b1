#pragma once

#include <algorithm>
#include <cmath>

#include "engine/scene/bulk_marks.h"

// The shapes that shaders/ribbon.vert, slope.vert and cell.vert draw, on the CPU: for hit tests, vector export and
// drawing in software.

namespace rankscope {

inline constexpr float dash_period_px = 7;
inline constexpr float hole_thickness = 0.22F;  // of the ribbon's height
inline constexpr float hole_opacity = 0.3F;     // of a slope, where its item is absent

// Half the width of a point's box. An item seen at one step only always gets a visible one.
float half_box_px(const Column& column, const TrackPoint& point, const Ribbons& ribbons);

// A link is a cubic Bézier curve with level ends. Its parameter runs from 0 to 1.
float link_handle(float curvature);  // how far its control points lie from its ends, as a share of its width
float link_y_share(float parameter);
float link_parameter_at(float x_share, float curvature);
// Whether a link is so nearly straight and even that a crowd of them is drawn as chords.
inline bool has_straight_links(const Ribbons& ribbons) {
  return ribbons.curvature == 0 && ribbons.link_middle == ribbons.link_end;
}

// A vertical cut through a link.
struct LinkSection {
  glm::vec2 centre_px;
  float half_height_px;
  float stretch;  // vertical length for each unit of thickness across the link
  float opacity;
};

// What all links between the same two x have in common at one parameter. The rest is inline and has no branch, so that
// a loop over a crowd of links is vectorised.
class LinkCut {
 public:
  // The points give only their steps and flags.
  LinkCut(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from, const TrackPoint& to,
          float parameter);
  // The same for links that are chords.
  static LinkCut of_chords(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from,
                           const TrackPoint& to, float x_share);

  float x_px() const { return x_px_; }
  // Each of these is for the link that starts at `start_px` and ends `drop_px` lower.
  float y_px(float start_px, float drop_px) const { return start_px + drop_px * y_share_; }
  float slope(float drop_px) const { return drop_px * slope_per_px_; }
  float stretch(float drop_px) const { return std::sqrt(1 + slope(drop_px) * slope(drop_px)); }
  float half_height_px(float drop_px) const {
    const float half = half_end_px_ + half_waist_px_ * std::min(1.0F, std::abs(drop_px) * per_height_px_);
    // Thickening a steep link must not push its edge past the boxes at its ends.
    return std::max(half, std::min(half_least_px_ * stretch(drop_px), half_box_height_px_ + climbed_px(drop_px)));
  }
  float opacity(float drop_px) const {
    const float nearness = std::min(1.0F, fade_length_px_ / std::max(std::abs(drop_px), 1.0F));
    return opacity_ * (1 - (1 - nearness * nearness) * std::min(1.0F, climbed_px(drop_px) * per_box_height_px_));
  }

 private:
  float climbed_px(float drop_px) const { return climbed_share_ * std::abs(drop_px); }

  float x_px_;
  float y_share_;
  float climbed_share_;  // from the nearer end
  float slope_per_px_;
  float half_end_px_;
  float half_waist_px_;  // added to that of the ends, unless the link is level and so has no inflection
  float per_height_px_;
  float half_least_px_;
  float half_box_height_px_;
  float per_box_height_px_;
  float fade_length_px_;
  float opacity_;
};

// From the right of one point's box to the left of the other's.
glm::vec2 link_span_px(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from,
                       const TrackPoint& to);

// The link from `from` to the point after it.
LinkSection link_section(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from,
                         float parameter);

// The flags of a point that has a link, or a piece of a line, to the next.
std::uint32_t linking_flags(const Strands& strands);
// How far a shape may reach past its centre line.
float culling_margin_px(const Strands& strands);

// The place on an item's slope at the step of `point`.
glm::vec2 slope_point(const TrackPlacement& placement, std::span<const TrackPoint> track, const TrackPoint& point);

Rect cell_rect(const TrackPlacement& placement, const Cells& cells, std::size_t row, const TrackPoint& point);

// The points whose box, link, piece of line or cell may reach into `area`, of the track at one place of the paints'
// list. shaders/cull.comp is its twin.
void find_visible_points(const Strands& strands, std::size_t place, const Rect& area,
                         std::vector<std::uint32_t>& found);

}  // namespace rankscope
