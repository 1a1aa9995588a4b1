#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include "engine/scene/bulk_marks.h"
#include "engine/scene/image.h"

namespace rankscope {

// Square-cornered boxes are snapped to whole device pixels, so that rules and grid lines stay sharp.
struct Box {
  Rect rect;
  Color color;
  float radius_px = 0;
  float stroke_px = 0;  // an inner outline of this width instead of a fill

  Rect device_rect(float scale) const {
    // A thin box is one pixel thick at least, and equally thick wherever it lies.
    const auto snap = [](float& from, float& to) {
      const float length = to - from;
      from = std::round(from);
      to = length < 3 ? from + std::max(1.0F, std::round(length)) : std::round(to);
    };
    Rect device = rect.scaled(scale);
    if (radius_px > 0) return device;
    snap(device.left, device.right);
    snap(device.top, device.bottom);
    return device;
  }

  bool operator==(const Box&) const = default;
};

// A polyline with round joins and ends.
struct Line {
  std::vector<glm::vec2> points;
  Color color;
  float width_px = 1;

  bool operator==(const Line&) const = default;
};

// The area between two polylines over the same x. In a colour that is not opaque, its edges are a little darker.
struct Band {
  struct Cut {
    float x_px = 0;
    float top_px = 0;
    float bottom_px = 0;

    bool operator==(const Cut&) const = default;
  };

  std::vector<Cut> cuts;  // from left to right
  Color color;

  bool operator==(const Band&) const = default;
};

struct Font {
  float size_px = 12;
  int weight = 400;
  bool tabular = false;  // figures of equal width

  auto operator<=>(const Font&) const = default;
};

enum class Align { left, centre, right };

// One line of UTF-8. It is never read as markup.
struct Text {
  std::string text;
  glm::vec2 anchor_px{};  // y is the middle of the capitals
  Font font;
  Color color;
  Align align = Align::left;
  Color halo;  // an outline that keeps the text legible over a chart; none if transparent

  // Inter's capitals are 0.727 em tall.
  float baseline_px() const { return anchor_px.y + font.size_px * 0.727F / 2; }
  float left_px(float width_px) const {
    return anchor_px.x - (align == Align::left ? 0 : align == Align::centre ? width_px / 2 : width_px);
  }
  float halo_px() const { return font.size_px * 0.16F; }

  bool operator==(const Text&) const = default;
};

struct Picture {
  Rect rect;
  std::shared_ptr<const Image> image;

  bool operator==(const Picture&) const = default;
};

using Mark = std::variant<Box, Line, Band, Text, Picture, Strands, Density, Dots>;

// The item and the step that a mark stands for, if any. A bulk mark has its own, in its paints and its tracks.
struct Subject {
  std::optional<std::uint32_t> item;
  std::optional<std::uint32_t> step;

  bool operator==(const Subject&) const = default;
};

struct Layer {
  Rect clip;
  std::vector<Mark> marks;
  std::vector<Subject> subjects;  // one for each mark

  bool operator==(const Layer&) const = default;
};

// A picture as plain data, back to front. Lengths named _px are layout pixels.
struct Scene {
  glm::vec2 size_px{};
  float scale = 1;  // device pixels for each layout pixel
  Color background;
  std::vector<Layer> layers;
  Subject subject;  // of the marks that are added now: see About

  glm::ivec2 device_size() const {
    return {std::max(1L, std::lround(size_px.x * scale)), std::max(1L, std::lround(size_px.y * scale))};
  }
  // Marks added from now on are cut to this rectangle.
  void clip_to(const Rect& clip) { layers.push_back({clip}); }
  void add(Mark mark) {
    if (layers.empty()) clip_to(Rect::of_size(size_px));
    layers.back().marks.push_back(std::move(mark));
    layers.back().subjects.push_back(subject);
  }

  void append(Scene other) { std::move(other.layers.begin(), other.layers.end(), std::back_inserter(layers)); }

  bool operator==(const Scene&) const = default;
};

// While it lives, the marks that are added to the scene have this subject.
class About {
 public:
  About(Scene& scene, Subject subject) : scene_(scene), before_(std::exchange(scene.subject, subject)) {}
  About(const About&) = delete;
  About& operator=(const About&) = delete;
  ~About() { scene_.subject = before_; }

 private:
  Scene& scene_;
  Subject before_;
};

}  // namespace rankscope
