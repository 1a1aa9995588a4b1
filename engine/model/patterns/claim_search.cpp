#include "engine/model/patterns/claim_search.h"

#include <bitset>

#include "engine/model/patterns/claim_words.h"

namespace rankscope {
namespace {

constexpr std::size_t most_looked_at = 1024;  // of the members, and again of the others
constexpr std::size_t shortlisted = 3;        // claims of each scale, besides the safest
constexpr std::size_t most_extended = 4;      // pairs of claims that a third is tried with

using Marks = std::bitset<most_looked_at>;

// A description, and the sampled items that it is true of.
struct Candidate {
  Description description;
  double cost = 0;
  Marks members;
  Marks others;
};

// How many of some items each claim on one scale holds for.
class ClaimCounts {
 public:
  ClaimCounts(const Traits& traits, std::size_t scale, std::span<const ItemIndex> items)
      : bins_(traits.scales()[scale].last_bin() + 1), counts_(bins_ * bins_), ranges_(items.size()) {
    for (std::size_t index = 0; index < items.size(); ++index) {
      const BinRange range = ranges_[index] = traits.bins_of(scale, items[index]);
      ++counts_[range.least * bins_ + range.most];
    }
    for (std::size_t first = bins_; first-- > 0;) {
      std::uint16_t in_row = 0;
      for (std::size_t last = first; last < bins_; ++last) {
        in_row += counts_[first * bins_ + last];
        counts_[first * bins_ + last] = in_row + (first < last ? counts_[(first + 1) * bins_ + last] : 0);
      }
    }
  }

  std::size_t of(Claim claim) const { return counts_[claim.first * bins_ + claim.last]; }

  Marks marks(Claim claim) const {
    Marks marks;
    for (std::size_t index = 0; index < ranges_.size(); ++index) marks[index] = ranges_[index].is_within(claim);
    return marks;
  }

 private:
  std::size_t bins_;
  std::vector<std::uint16_t> counts_;
  std::vector<BinRange> ranges_;
};

class ClaimSearch {
 public:
  ClaimSearch(const Traits& traits, std::span<const Members> groups, std::size_t group, double least_share)
      : traits_(traits), is_draft_(least_share < least_true_share) {
    std::size_t outside = 0;
    for (const Members& each : groups) outside += each.size();
    outside -= groups[group].size();
    const std::size_t member_stride = std::max<std::size_t>(1, chunk_count(groups[group].size(), most_looked_at));
    const std::size_t other_stride = std::max<std::size_t>(1, chunk_count(outside, most_looked_at));
    for (std::size_t at = 0; at < groups[group].size(); at += member_stride) members_.push_back(groups[group][at]);
    for (std::size_t index = 0, at = 0; index < groups.size(); ++index) {
      if (index == group) continue;
      for (; at < groups[index].size(); at += other_stride) others_.push_back(groups[index][at]);
      at -= groups[index].size();
    }
    other_weight_ = static_cast<double>(other_stride) / static_cast<double>(member_stride);
    least_members_ = least_share * static_cast<double>(members_.size()) - 1e-9;
  }

  std::vector<Description> run() const {
    std::vector<Candidate> singles;
    for (std::size_t scale = 0; scale < traits_.scales().size(); ++scale) add_singles(scale, singles);
    std::vector<Candidate> pairs;
    for (const Candidate& single : singles)
      add_extensions(single, singles, single.description.claims[0].scale + 1U, pairs);
    std::ranges::stable_sort(pairs, std::greater(), [](const Candidate& each) { return each.description.merit; });
    std::vector<Candidate> triples;
    for (const Candidate& pair : std::span(pairs).first(std::min(pairs.size(), most_extended)))
      add_extensions(pair, singles, 0, triples);

    std::vector<Description> found;
    for (std::vector<Candidate>* const candidates : {&singles, &pairs, &triples}) {
      for (Candidate& candidate : *candidates) found.push_back(std::move(candidate.description));
    }
    std::ranges::stable_sort(found, std::greater(), &Description::merit);
    return found;
  }

 private:
  // Being false of a member weighs more than being true of another item, and less so in a draft.
  double merit(std::size_t members, std::size_t others, double cost) const {
    const auto inside = static_cast<double>(members);
    const double share = inside / static_cast<double>(members_.size());
    return std::log((is_draft_ ? 1 : std::sqrt(share)) * share * inside /
                    (inside + other_weight_ * static_cast<double>(others))) -
           cost;
  }

  double cost_of(Claim claim, std::size_t others) const {
    constexpr double closed_range = 0.04;  // "over 10" is easier to take in than "11–50"
    constexpr double no_direction = 0.35;  // "rose" and "fell" are what people ask about
    constexpr double whole_width = 0.15;   // a narrower range says more
    constexpr double truism = 1;           // it holds for nearly all the others as well
    const TraitScale& scale = traits_.scales()[claim.scale];
    double cost = scale.cost + whole_width * (claim.last - claim.first) / static_cast<double>(scale.last_bin() + 1) +
                  (claim.first > 0 && claim.last < scale.last_bin() ? closed_range : 0);
    if (scale.trait == Trait::change && claim.first + claim.last == scale.last_bin()) cost += no_direction;
    if (scale.trait == Trait::swing && claim.first > 0) cost += no_direction;
    if (claim.first == 0 && claim.last == scale.last_bin()) return cost + 10 * truism;
    return cost + (10 * others > 9 * others_.size() ? truism : 0);  // it is true of nearly all the others too
  }

  void add_singles(std::uint8_t scale, std::vector<Candidate>& singles) const {
    struct Scored {
      Claim claim;
      double merit;
    };
    const ClaimCounts inside(traits_, scale, members_);
    const ClaimCounts outside(traits_, scale, others_);
    const std::size_t last_bin = traits_.scales()[scale].last_bin();
    std::vector<Scored> scored;
    for (std::size_t first = 0; first <= last_bin; ++first) {
      for (std::size_t last = first; last <= last_bin; ++last) {
        const Claim claim{scale, static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(last)};
        if (static_cast<double>(inside.of(claim)) < least_members_ || !can_be_said(traits_, claim)) continue;

        scored.push_back({claim, merit(inside.of(claim), outside.of(claim), cost_of(claim, outside.of(claim)))});
      }
    }
    // In a pair each claim must hold for more members than it would have to alone, so the safer ones get a place too.
    std::size_t most_members = 0;
    for (std::size_t taken = 0; !scored.empty(); ++taken) {
      const Scored best = *std::ranges::max_element(scored, {}, &Scored::merit);
      const std::size_t members = inside.of(best.claim);
      singles.push_back({{{best.claim}, best.merit},
                         cost_of(best.claim, outside.of(best.claim)),
                         inside.marks(best.claim),
                         outside.marks(best.claim)});
      most_members = std::max(most_members, members);
      const std::size_t wanted = taken + 1 < shortlisted ? 0 : most_members + 1 + (members_.size() - most_members) / 2;
      std::erase_if(scored, [&](const Scored& other) {
        const bool is_same = inside.of(other.claim) == members && outside.of(other.claim) == outside.of(best.claim);
        return is_same || inside.of(other.claim) < wanted;
      });
    }
  }

  void add_extensions(const Candidate& base, std::span<const Candidate> singles, std::size_t first_scale,
                      std::vector<Candidate>& extended) const {
    const std::vector<Claim>& claims = base.description.claims;
    const double wordiness = claims.size() == 1 ? 0.08 : 0.3;
    const std::size_t base_others = base.others.count();
    for (const Candidate& single : singles) {
      const Claim claim = single.description.claims[0];
      if (claim.scale < first_scale || std::ranges::count(claims, claim.scale, &Claim::scale) > 0) continue;
      Candidate both{
          {}, base.cost + single.cost + wordiness, base.members & single.members, base.others & single.others};
      const std::size_t members = both.members.count();
      if (static_cast<double>(members) < least_members_) continue;
      const std::size_t others = both.others.count();
      // A claim that shuts nobody out is only worth its words if it is what the grouping is about.
      if (others == base_others && single.cost >= 0) continue;
      both.description = {claims, merit(members, others, both.cost)};
      both.description.claims.insert(std::ranges::upper_bound(both.description.claims, claim.scale, {}, &Claim::scale),
                                     claim);
      extended.push_back(std::move(both));
    }
  }

  const Traits& traits_;
  bool is_draft_;
  Members members_;
  Members others_;
  double other_weight_ = 1;  // how many members one sampled other stands for
  double least_members_ = 0;
};

}  // namespace

std::vector<Description> describe_group(const Traits& traits, std::span<const Members> groups, std::size_t group,
                                        double least_share) {
  return ClaimSearch(traits, groups, group, least_share).run();
}

NameTest name_test_for(const Traits& traits) {
  return [&traits](std::span<const Members> groups, double least_share, std::span<const ItemIndex> items) {
    std::vector<std::vector<Claim>> names(groups.size());
    for (std::size_t group = 0; group < groups.size(); ++group) {
      if (!groups[group].empty()) names[group] = describe_group(traits, groups, group, least_share).front().claims;
    }
    std::vector<std::uint32_t> true_names(items.size());
    for (std::size_t index = 0; index < items.size(); ++index) {
      for (std::size_t group = 0; group < names.size(); ++group)
        true_names[index] |= !names[group].empty() && traits.hold(names[group], items[index]) ? 1U << group : 0;
    }
    return true_names;
  };
}

}  // namespace rankscope
