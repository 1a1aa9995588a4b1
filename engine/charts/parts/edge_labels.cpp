#include "engine/charts/parts/edge_labels.h"

#include <set>
#include <utility>

#include "engine/charts/parts/fitted_picture.h"
#include "engine/core/ranges.h"
#include "engine/style/label_space.h"

namespace rankscope {
namespace {

constexpr float leader_px = 14;
constexpr float word_gap_px = 6;
constexpr float usual_pitch_px = 15;
constexpr float tightest_pitch_px = 11.5F;  // the type shrinks with the pitch, and is still legible here

void spread(std::vector<EdgeLabel>& labels, float pitch, const Rect& plot) {
  const auto wanted_y = [](const EdgeLabel& label) { return label.anchor_px.y; };
  std::ranges::stable_sort(labels, {}, wanted_y);
  const std::vector<float> places = spread_labels(mapped(labels, wanted_y), pitch, plot.top + 1, plot.bottom - 3);
  for (std::size_t index = 0; index < labels.size(); ++index) labels[index].y_px = places[index];
}

}  // namespace

float EdgeLabels::Widths::total_px() const {
  float total = leader_px;
  for (const float part : {rank_px, logo_px, name_px, value_px}) total += part > 0 ? part + word_gap_px : 0;
  return total - word_gap_px;
}

EdgeLabels::EdgeLabels(std::vector<EdgeLabel> wanted, Side side, const Rect& plot, const Widths& widths, bool is_sparse,
                       std::size_t in_view)
    : direction_(side == Side::left ? -1 : 1), edge_px_(side == Side::left ? plot.left : plot.right), widths_(widths) {
  const auto capacity = static_cast<std::ptrdiff_t>(plot.height() / tightest_pitch_px);
  if (std::cmp_less_equal(std::max(wanted.size(), in_view), capacity)) {
    labels_ = std::move(wanted);
    pitch_px_ = std::min(usual_pitch_px, plot.height() / std::max<float>(1, labels_.size()));
    spread(labels_, pitch_px_, plot);
    return;
  }

  const float apart_px = sampled_pitch_px(is_sparse);
  auto weak =
      std::stable_partition(wanted.begin(), wanted.end(), [](const EdgeLabel& label) { return label.is_strong; });
  weak += std::min<std::ptrdiff_t>({leaders_always_named, wanted.end() - weak, capacity / 3});
  labels_.assign(wanted.begin(), wanted.begin() + std::min(weak - wanted.begin(), capacity));
  pitch_px_ = std::min(usual_pitch_px, plot.height() / std::max<float>(1, labels_.size()));
  spread(labels_, pitch_px_, plot);
  std::set<float> taken;
  for (const EdgeLabel& label : labels_) taken.insert(label.y_px);
  for (auto label = weak; label != wanted.end(); ++label) {
    const float y = label->y_px = label->anchor_px.y;
    const auto neighbour = taken.upper_bound(y - apart_px);
    if (neighbour != taken.end() && *neighbour < y + apart_px) continue;
    taken.insert(y);
    labels_.push_back(std::move(*label));
  }
}

bool EdgeLabels::has(ItemIndex item) const { return contains(labels_, item, &EdgeLabel::item); }

bool EdgeLabels::is_clear_at(float y_px) const {
  return std::ranges::none_of(labels_,
                              [&](const EdgeLabel& label) { return std::abs(label.y_px - y_px) < usual_pitch_px; });
}

const EdgeLabel* EdgeLabels::pick(glm::vec2 point_px) const {
  const float outward = (point_px.x - edge_px_) * direction_;
  if (outward < 0 || outward > widths_.total_px()) return nullptr;
  const auto found = std::find_if(labels_.begin(), labels_.end(), [&](const EdgeLabel& label) {
    return std::abs(label.y_px - point_px.y) <= pitch_px_ / 2;
  });
  return found == labels_.end() ? nullptr : &*found;
}

void EdgeLabels::draw(Scene& scene, const Dataset& dataset, const Pictures& pictures, Typesetter& type,
                      const Theme& theme) const {
  const float shrink = std::min(1.0F, std::floor(pitch_px_ / 1.15F * 2) / 2 / fonts::label.size_px);
  const Font figures{fonts::tick.size_px * shrink, 400, true};
  const Align outward = direction_ > 0 ? Align::left : Align::right;
  const bool has_strong = std::ranges::any_of(labels_, &EdgeLabel::is_strong);
  const auto x_at = [&](float distance) { return edge_px_ + direction_ * distance; };

  for (const EdgeLabel& label : labels_) {
    const About about(scene, {label.item, dataset.entry_step[label.entry]});
    const float from = label.anchor_px.x + direction_ * 2;
    const float bend = direction_ > 0 ? std::max(from, x_at(1)) : std::min(from, x_at(1));
    scene.add(Line{{{from, label.anchor_px.y}, {bend, label.anchor_px.y}, {x_at(leader_px - 4), label.y_px}},
                   has_strong && !label.is_strong ? theme.context : label.color,
                   label.is_strong ? 1.5F : 1});
  }
  for (const EdgeLabel& label : labels_) {
    const About about(scene, {label.item, dataset.entry_step[label.entry]});
    float distance = leader_px;
    if (widths_.rank_px > 0) {
      const float right = x_at(distance + (direction_ > 0 ? widths_.rank_px : 0));
      scene.add(Text{label.rank, {right, label.y_px}, figures, theme.muted, Align::right});
      distance += widths_.rank_px + word_gap_px;
    }
    if (widths_.logo_px > 0) {
      const glm::vec2 half_size(widths_.logo_px / 2, pitch_px_ / 2);
      draw_picture(scene, pictures.logo(label.item),
                   Rect::around({x_at(distance + half_size.x), label.y_px}, half_size));
      distance += widths_.logo_px + word_gap_px;
    }
    Font font = label.is_strong ? fonts::strong_label : fonts::label;
    font.size_px *= shrink;
    // A name matters more than its value, and may take the value's room.
    const float room = widths_.total_px() - distance;
    const std::string name = type.fit(dataset.label_of(label.item), font, room);
    const float name_end = type.width_px(name, font) + word_gap_px;
    scene.add(Text{
        name, {x_at(distance), label.y_px}, font, has_strong && !label.is_strong ? theme.muted : theme.ink, outward});
    if (!label.value.empty() && name_end + type.width_px(label.value, figures) <= room + 1) {
      scene.add(Text{label.value, {x_at(distance + name_end), label.y_px}, figures, theme.muted, outward});
    }
  }
}

}  // namespace rankscope
