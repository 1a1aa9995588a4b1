#include "engine/model/patterns/pattern_names.h"

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/model/patterns/claim_words.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

std::string without_numbers(std::string text) {
  std::erase_if(text, [](unsigned char letter) { return std::isalpha(letter) == 0; });
  return text;
}

// Whether no item could meet both.
bool exclude_each_other(std::span<const Claim> one, std::span<const Claim> other) {
  return std::ranges::any_of(one, [&](Claim a) {
    return std::ranges::any_of(other,
                               [&](Claim b) { return a.scale == b.scale && (a.last < b.first || b.last < a.first); });
  });
}

// Whether each is about one trait only, and that is the same.
bool speak_alike(std::span<const Claim> one, std::span<const Claim> other) {
  return one.size() == 1 && other.size() == 1 && one[0].scale == other[0].scale;
}

class Namer {
 public:
  Namer(const Traits& traits, std::span<const Members> groups)
      : traits_(traits), groups_(groups), noun_(step_noun(traits.dataset)) {}

  GroupName name(std::size_t group, std::span<const GroupName> taken) const {
    const std::vector<Description> descriptions = describe_group(traits_, groups_, group, least_true_share);
    GroupName best;
    double best_merit = -std::numeric_limits<double>::infinity();
    for (const Description& description : descriptions) {
      if (description.merit <= best_merit) break;
      GroupName own{words_of(description.claims), description.claims};
      const double merit = description.merit - cost_of_likeness(own, taken);
      if (merit <= best_merit || !add_listed_claim(group, descriptions, own.claims)) continue;
      best = std::move(own);
      best_merit = merit;
    }
    if (best.claims.empty()) best = {"Mixed", {any_rank(traits_)}};
    if (std::ranges::count(taken, best.text, &GroupName::text) > 0)
      best.text += fmt::format(", like {}", traits_.dataset.label_of(example_of(group, best.claims)));
    return best;
  }

 private:
  ItemIndex example_of(std::size_t group, std::span<const Claim> claims) const {
    return *std::ranges::find_if(groups_[group], [&](ItemIndex item) { return traits_.hold(claims, item); });
  }

  std::string words_of(std::span<const Claim> claims) const {
    std::string text;
    for (const Claim claim : claims) {
      if (claim != any_rank(traits_)) text += (text.empty() ? "" : ", ") + words_of_claim(traits_, claim, noun_);
    }
    return text.empty() ? "Mixed" : capitalised(text);
  }

  // "Rose over 20 places" beside "Rose over 30 places" is a riddle. Beside "Rose 1–20 places" it is only dull.
  static double cost_of_likeness(const GroupName& name, std::span<const GroupName> taken) {
    // Costs: two names that cannot be told apart outweigh all else, and two that are merely alike cost little.
    constexpr double riddle = 100;
    constexpr double dull = 0.3;
    double cost = 0;
    for (const GroupName& other : taken) {
      const bool are_apart = exclude_each_other(name.claims, other.claims);
      if (without_numbers(other.text) == without_numbers(name.text)) cost = std::max(cost, are_apart ? dull : riddle);
      if (!are_apart && speak_alike(name.claims, other.claims)) cost = std::max(cost, dull);
    }
    return cost;
  }

  // The search may have seen only a sample.
  bool is_true_of_group(std::size_t group, std::span<const Claim> claims) const {
    const auto meeting =
        std::ranges::count_if(groups_[group], [&](ItemIndex item) { return traits_.hold(claims, item); });
    return static_cast<double>(meeting) >= least_true_share * static_cast<double>(groups_[group].size()) - 1e-9;
  }

  // Returns false if the claims are not true of the group. One that is added is the best that shuts out no more
  // members.
  bool add_listed_claim(std::size_t group, std::span<const Description> descriptions,
                        std::vector<Claim>& claims) const {
    if (!is_true_of_group(group, claims)) return false;
    const auto is_listed = [&](Claim claim) { return claim_key(traits_.scales()[claim.scale].trait) != nullptr; };
    if (std::ranges::any_of(claims, is_listed)) return true;
    const auto is_implied = [&](const Description& other) {
      return other.claims.size() == 1 && is_listed(other.claims[0]) &&
             std::ranges::all_of(groups_[group], [&](ItemIndex item) {
               return traits_.hold(other.claims, item) || !traits_.hold(claims, item);
             });
    };
    const auto implied = std::ranges::find_if(descriptions, is_implied);
    claims.push_back(implied != descriptions.end() ? implied->claims[0] : any_rank(traits_));
    return true;
  }

  const Traits& traits_;
  std::span<const Members> groups_;
  std::string noun_;
};

}  // namespace

Claim any_rank(const Traits& traits) {
  const auto scale = std::ranges::find(traits.scales(), Trait::best_rank, &TraitScale::trait);
  return {static_cast<std::uint8_t>(scale - traits.scales().begin()), 0, static_cast<std::uint8_t>(scale->last_bin())};
}

const char* claim_key(Trait trait) {
  return trait == Trait::stay        ? "stay"
         : trait == Trait::best_rank ? "best_rank"
         : trait == Trait::change    ? "change"
                                     : nullptr;
}

std::vector<GroupName> name_groups(const Traits& traits, std::span<const Members> groups) {
  const Namer namer(traits, groups);
  std::vector<GroupName> names;
  names.reserve(groups.size());
  for (std::size_t group = 0; group < groups.size(); ++group) names.push_back(namer.name(group, names));
  return names;
}

}  // namespace rankscope
