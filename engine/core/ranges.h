#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <ranges>
#include <vector>

// What std::ranges lacks in C++20.
namespace rankscope {

template <typename Range, typename Value, typename Projection = std::identity>
bool contains(const Range& range, const Value& value, Projection projection = {}) {
  return std::ranges::find(range, value, projection) != std::ranges::end(range);
}

template <typename Value, typename Test>
std::optional<Value> first_where(const std::vector<Value>& values, Test test) {
  const auto found = std::ranges::find_if(values, test);
  return found == values.end() ? std::nullopt : std::optional(*found);
}

template <typename Value, typename Test>
std::vector<Value> filtered(std::vector<Value> values, Test test) {
  std::erase_if(values, std::not_fn(test));
  return values;
}

// `make` is called once for each element, in order.
template <typename Range, typename Make>
auto mapped(const Range& range, Make make) {
  std::vector<std::decay_t<std::invoke_result_t<Make&, std::ranges::range_reference_t<const Range>>>> made;
  made.reserve(std::ranges::size(range));
  for (const auto& element : range) made.push_back(std::invoke(make, element));
  return made;
}

// The values at these places, in the places' order.
template <typename Values, typename Places>
auto picked(const Values& values, const Places& places) {
  return mapped(places, [&](std::size_t place) { return values[place]; });
}

template <typename Value>
std::vector<Value> joined(std::initializer_list<std::vector<Value>> lists) {
  std::vector<Value> all;
  for (const std::vector<Value>& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

template <typename Value>
std::vector<Value> sorted_distinct(std::vector<Value> values) {
  std::ranges::sort(values);
  values.erase(std::ranges::unique(values).begin(), values.end());
  return values;
}

// From `begin` up to, but without, `end`. None if `end` comes first.
inline auto indices(std::size_t begin, std::size_t end) { return std::views::iota(begin, std::max(begin, end)); }
inline auto indices(std::size_t count) { return indices(0, count); }

template <typename Index = std::uint32_t>
std::vector<Index> index_list(std::size_t count) {
  std::vector<Index> list(count);
  std::iota(list.begin(), list.end(), 0);
  return list;
}

// The indices of the keys, from the least up. Equal keys keep their order.
template <typename Key>
std::vector<std::uint32_t> sorted_indices(const std::vector<Key>& keys) {
  std::vector<std::uint32_t> order = index_list(keys.size());
  std::ranges::stable_sort(order, {}, [&](std::uint32_t index) { return keys[index]; });
  return order;
}

}  // namespace rankscope
