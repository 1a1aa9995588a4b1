#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace rankscope {

// Items with standard errors of about one size, by rising score.
struct ErrorClass {
  static constexpr std::size_t block = 8;    // items that are compared with another at once
  static constexpr std::size_t stride = 16;  // and that an edge moves past at once

  std::size_t size = 0;
  // Each has `stride` more than that: infinite scores, which nobody beats.
  std::vector<double> scores;
  std::vector<double> variances;
  double least_variance = 0;
  double most_variance = 0;
};

// Adds to each item of `own` the number in `others` that it beats: those whose score is lower by more than `critical`
// standard errors of the difference. `wins` is as long as own.scores.
void add_wins(const ErrorClass& own, const ErrorClass& others, double critical, std::span<double> wins);

}  // namespace rankscope
