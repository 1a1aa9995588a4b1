#pragma once

#include "engine/scene/bulk_marks.h"

// The shapes that shaders/ribbon.vert, slope.vert and cell.vert draw, on the CPU, for hit tests and vector export.

namespace rankscope {

inline constexpr float dash_period_px = 7;
inline constexpr float hole_thickness = 0.22F;  // of the ribbon's height
inline constexpr float hole_opacity = 0.3F;     // of a slope, where its item is absent

// Half the width of a point's box. An item seen at one step only always gets a visible one.
float half_box_px(const Column& column, const TrackPoint& point, const Ribbons& ribbons);

// A link is a cubic Bézier curve with level ends. Its parameter runs from 0 to 1.
float link_handle(float curvature);  // how far its control points lie from its ends, as a share of its width
float link_x_share(float parameter, float curvature);
float link_y_share(float parameter);
float link_parameter_at(float x_share, float curvature);

// A vertical cut through a link.
struct LinkSection {
  glm::vec2 centre_px;
  float half_height_px;
  float stretch;  // vertical length for each unit of thickness across the link
  float opacity;
};

// The link from `from` to the point after it.
LinkSection link_section(const TrackPlacement& placement, const Ribbons& ribbons, const TrackPoint& from,
                         float parameter);

// The place on an item's slope at the step of `point`.
glm::vec2 slope_point(const TrackPlacement& placement, std::span<const TrackPoint> track, const TrackPoint& point);

Rect cell_rect(const TrackPlacement& placement, const Cells& cells, std::size_t row, const TrackPoint& point);

// The points of one paint's track whose box, link, piece of line or cell may reach into `area`.
void find_visible_points(const Strands& strands, std::size_t paint, const Rect& area,
                         std::vector<std::uint32_t>& found);

}  // namespace rankscope
