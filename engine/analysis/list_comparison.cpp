#include "engine/analysis/list_comparison.h"

#include <algorithm>

namespace rankscope {
namespace {

// Fenwick's tree: how many of the places added so far lie before a given one, in logarithmic time.
class PlaceCounter {
 public:
  explicit PlaceCounter(std::size_t places) : sums_(places + 1) {}

  void add(std::size_t place) {
    for (std::size_t node = place + 1; node < sums_.size(); node += node & (~node + 1)) ++sums_[node];
  }
  std::int64_t before(std::size_t place) const {
    std::int64_t count = 0;
    for (std::size_t node = place; node > 0; node &= node - 1) count += sums_[node];
    return count;
  }

 private:
  std::vector<std::uint32_t> sums_;
};

// By place: the number of its tie, from 0.
std::vector<std::uint32_t> tie_numbers(const RankedList& list) {
  std::vector<std::uint32_t> numbers(list.items.size());
  for (std::size_t place = 1; place < numbers.size(); ++place)
    numbers[place] = numbers[place - 1] + (list.mid_ranks[place] != list.mid_ranks[place - 1] ? 1 : 0);
  return numbers;
}

// δ without its factor (α + 1)/α, which the divergence divides out again. A rank is first turned into a key.
class Turbulence {
 public:
  explicit Turbulence(double alpha) : alpha_(alpha), is_third_(alpha == 1.0 / 3) {}

  double key(double rank) const { return is_third_ ? 1 / std::cbrt(rank) : std::log(rank); }

  double between(double key_a, double key_b) const {
    constexpr double least_alpha = 1e-18;  // below which a double cannot tell δ from its limit
    const double gap = std::abs(key_a - key_b);
    // For the usual α the exponent is 3/4, and two roots are several times faster than the general form.
    if (is_third_) return std::sqrt(gap * std::sqrt(gap));
    if (alpha_ < least_alpha || gap == 0) return gap;
    // In logarithms, since r^−α underflows for a large α, and the difference loses its digits for a small one.
    return std::exp((std::log(-std::expm1(-alpha_ * gap)) - alpha_ * std::min(key_a, key_b)) / (alpha_ + 1));
  }

 private:
  double alpha_;
  bool is_third_;
};

}  // namespace

ListPair::ListPair(const RankedList& first, const RankedList& second, std::span<std::uint32_t> scratch)
    : first_(first), second_(second), second_place_(first.items.size(), unlisted) {
  newcomers_.reserve(second.items.size());
  for (std::uint32_t place = 0; place < first.items.size(); ++place) scratch[first.items[place]] = place;
  for (std::uint32_t place = 0; place < second.items.size(); ++place) {
    if (const std::uint32_t before = scratch[second.items[place]]; before != unlisted) {
      second_place_[before] = place;
    } else {
      newcomers_.push_back(place);
    }
  }
  for (const ItemIndex item : first.items) scratch[item] = unlisted;
}

// Goes down the first list a tie at a time, and sets each item against those of the earlier ties.
double ListPair::kendall() const {
  if (common() < 2) return hole;
  const std::vector<std::uint32_t> second_ties = tie_numbers(second_);
  PlaceCounter counter(second_ties.back() + 1);
  std::vector<std::uint32_t> seen_in_tie(second_ties.back() + 1);
  std::vector<std::uint32_t> waiting;
  std::int64_t seen = 0;
  std::int64_t balance = 0;  // concordant less discordant pairs
  std::int64_t untied_in_first = 0;
  std::int64_t untied_in_second = 0;
  for (std::size_t place = 0; place < second_place_.size(); ++place) {
    if (second_place_[place] != unlisted) {
      const std::uint32_t tie = second_ties[second_place_[place]];
      const std::int64_t above = counter.before(tie);
      balance += above - (seen - above - seen_in_tie[tie]);
      untied_in_first += seen;
      waiting.push_back(tie);
    }
    if (place + 1 < second_place_.size() && first_.mid_ranks[place + 1] == first_.mid_ranks[place]) continue;
    for (const std::uint32_t tie : waiting) {
      counter.add(tie);
      untied_in_second += seen++ - seen_in_tie[tie]++;
    }
    waiting.clear();
  }
  if (untied_in_first == 0 || untied_in_second == 0) return hole;
  return static_cast<double>(balance) /
         std::sqrt(static_cast<double>(untied_in_first) * static_cast<double>(untied_in_second));
}

// Equation 32 of Webber, Moffat and Zobel (2010). The weights of the depths sum to 1, so this takes the weighted
// disagreement from 1: equal lists then give exactly 1.
double ListPair::rbo() const {
  constexpr double persistence = 0.9;    // the first ten places then have 86% of the weight (Webber et al., 2010)
  constexpr std::size_t deepest = 1000;  // all the places below weigh 0.9^1000, or 1e-46, together
  const std::size_t shorter = std::min(first_.items.size(), second_.items.size());
  if (shorter == 0) return hole;
  const std::size_t depth = std::min(std::max(first_.items.size(), second_.items.size()), deepest);
  std::vector<std::uint32_t> met_at(depth);
  for (std::size_t place = 0; place < std::min(depth, second_place_.size()); ++place) {
    if (second_place_[place] < depth) ++met_at[std::max<std::size_t>(place, second_place_[place])];
  }
  double shared = 0;
  double assumed = 0;  // past its end, the shorter list is taken to agree at the rate that it did there
  double weight_left = 1;
  double disagreement = 0;
  for (std::size_t place = 0; place < depth; ++place) {
    shared += met_at[place];
    if (place + 1 == shorter) assumed = shared / static_cast<double>(shorter);
    const double unseen = place < shorter ? 0 : assumed * static_cast<double>(place + 1 - shorter);
    const double weight = place + 1 < depth ? (1 - persistence) * weight_left : weight_left;
    disagreement += weight * (1 - (shared + unseen) / static_cast<double>(place + 1));
    weight_left *= persistence;
  }
  return shared == 0 ? 0 : std::clamp(1 - disagreement, 0.0, 1.0);
}

template <typename Visit>
double ListPair::visit_turbulence(double alpha, const Visit& visit) const {
  const Turbulence delta(alpha);
  const double lacking_in_first = delta.key(first_.lacking_rank(entered()));
  const double lacking_in_second = delta.key(second_.lacking_rank(left()));
  const double far_from_first = delta.key(first_.length + second_.length / 2);
  const double far_from_second = delta.key(second_.length + first_.length / 2);

  double divisor = 0;
  std::vector<double> second_keys(second_.items.size());
  for (std::size_t place = 0; place < second_keys.size(); ++place) {
    second_keys[place] = delta.key(second_.mid_ranks[place]);
    divisor += delta.between(second_keys[place], far_from_second);
  }
  for (std::uint32_t place = 0; place < second_place_.size(); ++place) {
    const bool has_same_rank = place < second_keys.size() && first_.mid_ranks[place] == second_.mid_ranks[place];
    const double key = has_same_rank ? second_keys[place] : delta.key(first_.mid_ranks[place]);
    const std::uint32_t other = second_place_[place];
    divisor += delta.between(key, far_from_first);
    visit(place, other, delta.between(key, other == unlisted ? lacking_in_second : second_keys[other]));
  }
  for (const std::uint32_t place : newcomers_)
    visit(unlisted, place, delta.between(lacking_in_first, second_keys[place]));
  return first_.items.empty() || second_.items.empty() ? hole : divisor;
}

double ListPair::divergence(double alpha) const {
  double sum = 0;
  const double divisor = visit_turbulence(alpha, [&](std::uint32_t, std::uint32_t, double delta) { sum += delta; });
  return sum / divisor;
}

std::vector<ListPair::Member> ListPair::contributions(double alpha) const {
  std::vector<Member> members;
  members.reserve(first_.items.size() + entered());
  const double divisor = visit_turbulence(alpha, [&](std::uint32_t first, std::uint32_t second, double delta) {
    members.push_back({first != unlisted ? first_.items[first] : second_.items[second], first, second, delta});
  });
  for (Member& member : members) member.contribution /= divisor;
  return members;
}

}  // namespace rankscope
