#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace rankscope {

// Without case or accents, so that "lodz" finds "Łódź".
std::string fold_for_search(const std::string& text);

class NameSearch {
 public:
  explicit NameSearch(std::span<const std::string> names);

  // Whole names first, then names that start with the query, then words that do, then any others that hold it.
  std::vector<std::uint32_t> find(const std::string& query, std::size_t most) const;
  // For each name, its place in alphabetical order.
  const std::vector<std::uint32_t>& alphabetical_places() const { return places_; }

 private:
  std::vector<std::string> folded_;
  std::vector<std::uint32_t> places_;
};

}  // namespace rankscope
