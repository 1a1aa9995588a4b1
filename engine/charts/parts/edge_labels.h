#pragma once

#include "engine/model/look/pictures.h"
#include "engine/style/theme.h"
#include "engine/text/typesetter.h"

namespace rankscope {

struct EdgeLabel {
  ItemIndex item = 0;
  EntryIndex entry = 0;
  glm::vec2 anchor_px{};  // the end of the item's ribbon or line
  Color color;
  bool is_strong = false;  // highlighted: never dropped for another
  std::string rank;
  std::string value;
  float y_px = 0;  // where it ended up
};

// The column of ranks and names beside a plot. Its width is fixed before the labels are known, so that the plot does
// not shift when a long name enters.
class EdgeLabels {
 public:
  enum class Side { left, right };
  struct Widths {
    float rank_px = 0;
    float logo_px = 0;
    float name_px = 0;
    float value_px = 0;

    float total_px() const;
  };

  static constexpr std::uint32_t leaders_always_named = 10;  // readers look for the top ten
  // How far apart labels stand when not all fit.
  static float sampled_pitch_px(bool is_sparse) { return is_sparse ? 38 : 17; }

  EdgeLabels() = default;
  // Labels everything if all can be spread out to fit. Otherwise it labels the strong ones, and then, in the order
  // given, those whose own place is free; only a few of them if `is_sparse`. `wanted` may be a sample of `in_view`
  // items.
  EdgeLabels(std::vector<EdgeLabel> wanted, Side side, const Rect& plot, const Widths& widths, bool is_sparse,
             std::size_t in_view = 0);

  std::vector<EdgeLabel>& labels() { return labels_; }
  const std::vector<EdgeLabel>& labels() const { return labels_; }
  bool is_empty() const { return labels_.empty(); }
  bool has(ItemIndex item) const;
  bool is_clear_at(float y_px) const;
  const EdgeLabel* pick(glm::vec2 point_px) const;
  void draw(Scene& scene, const Dataset& dataset, const Pictures& pictures, Typesetter& type, const Theme& theme) const;

 private:
  std::vector<EdgeLabel> labels_;
  float direction_ = 1;  // away from the plot
  float edge_px_ = 0;
  Widths widths_;
  float pitch_px_ = 15;
};

}  // namespace rankscope
