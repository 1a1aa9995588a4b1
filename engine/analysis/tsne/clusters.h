#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

namespace rankscope {

// The groups that the eye sees in a layout: the hills of its smoothed density, joined where no deep valley parts them.
// Returns each point's cluster, numbered from 1 by falling size. `copies` says how many items each point stands for; it
// counts towards the sizes but not the density, where one huge pile would swallow everything near it.
std::vector<std::uint32_t> find_clusters(std::span<const glm::vec2> points, std::span<const std::uint32_t> copies);

}  // namespace rankscope
