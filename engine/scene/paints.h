#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/core/item_set.h"
#include "engine/scene/color.h"

namespace rankscope {

// Laid out as in shaders/dot.vert.
struct Paint {
  std::uint32_t item = 0;
  Color color;

  bool operator==(const Paint&) const = default;
};

// The items of a mark and their colours, back to front: a list, and which of its items are chosen. A long list is
// shared and stays on the GPU, so another selection is only another set of bits.
class Paints {
 public:
  using List = std::vector<Paint>;

  Paints() : Paints(List()) {}
  Paints(std::initializer_list<Paint> own) : Paints(List(own)) {}
  explicit Paints(List own) : Paints(std::make_shared<const List>(std::move(own))) {}
  explicit Paints(std::shared_ptr<const List> list) : list_(std::move(list)), size_(list_->size()) {}

  // `count` is how many of the list's items are in the set.
  Paints among(std::shared_ptr<const ItemSet> chosen, std::size_t count) const;
  // All in this colour, instead of their own.
  Paints in(Color color) const;

  // Of the chosen items.
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  List chosen_paints() const;

  const std::shared_ptr<const List>& list() const { return list_; }
  // Null if the whole list is chosen.
  const std::shared_ptr<const ItemSet>& chosen() const { return chosen_; }
  const std::optional<Color>& common_color() const { return common_color_; }
  // Nothing if the item at this place of the list is not chosen.
  std::optional<Paint> at(std::size_t place) const {
    const Paint& paint = (*list_)[place];
    if (chosen_ && !(*chosen_)[paint.item]) return std::nullopt;
    return Paint{paint.item, common_color_.value_or(paint.color)};
  }

  bool operator==(const Paints& other) const;

 private:
  std::shared_ptr<const List> list_;
  std::shared_ptr<const ItemSet> chosen_;
  std::size_t size_ = 0;
  std::optional<Color> common_color_;
};

}  // namespace rankscope
