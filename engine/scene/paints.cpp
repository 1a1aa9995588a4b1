#include "engine/scene/paints.h"

namespace rankscope {
namespace {

template <typename Value>
bool point_to_equals(const std::shared_ptr<const Value>& a, const std::shared_ptr<const Value>& b) {
  return a == b || (a && b && *a == *b);
}

}  // namespace

Paints Paints::among(std::shared_ptr<const ItemSet> chosen, std::size_t count) const {
  Paints part = *this;
  part.chosen_ = count < list_->size() ? std::move(chosen) : nullptr;
  part.size_ = count;
  return part;
}

Paints Paints::in(Color color) const {
  Paints plain = *this;
  plain.common_color_ = color;
  return plain;
}

Paints::List Paints::chosen_paints() const {
  List paints;
  paints.reserve(size_);
  for (std::size_t place = 0; place < list_->size(); ++place) {
    if (const std::optional<Paint> paint = at(place)) paints.push_back(*paint);
  }
  return paints;
}

bool Paints::operator==(const Paints& other) const {
  return size_ == other.size_ && common_color_ == other.common_color_ && point_to_equals(chosen_, other.chosen_) &&
         point_to_equals(list_, other.list_);
}

}  // namespace rankscope
