#pragma once

#include <functional>

#include "engine/model/ensemble/step_census.h"
#include "engine/scene/rect.h"

namespace rankscope {

inline constexpr float circle_radius_px = 4.5F;

// The list cut into runs of ranks, numbered from 0.
struct Intervals {
  double ranks = 1;  // in each
  // On a logarithmic axis, in place of that: the last rank of each. The list reaches past every rank.
  std::vector<double> ends;

  // Runs that are at least `least_ratio` times as far down as the one before, and end on round ranks.
  static Intervals growing(double least_ratio, double longest_list);

  std::int64_t of(double rank) const {
    if (!ends.empty()) return std::lower_bound(ends.begin(), ends.end() - 1, rank - 0.5) - ends.begin();
    return static_cast<std::int64_t>(std::ceil((rank - 0.5) / ranks)) - 1;
  }
  double first_rank(std::int64_t interval) const {
    return ends.empty() || interval <= 0 ? static_cast<double>(interval) * ranks + 1 : ends[interval - 1] + 1;
  }
  double last_rank(std::int64_t interval) const { return first_rank(interval + 1) - 1; }
};

// The shown items at one step: a histogram of their elements, and a circle for each at its mean rank.
struct Distribution {
  struct Bar {
    std::int64_t interval = 0;
    std::uint32_t elements = 0;
    Rect rect;
  };
  struct Circle {
    EntryIndex entry = 0;
    glm::vec2 centre_px{};
  };
  // An interval's circles, when they have no room to stand apart.
  struct Crowd {
    std::int64_t interval = 0;
    StepCensus::Places places;
    std::uint32_t items = 0;
    Rect rect;
  };

  StepIndex step = 0;
  float x_px = 0;
  float left_px = 0;  // how far circles may step aside
  float right_px = 0;
  std::shared_ptr<const StepCensus> shown;  // null if there are neither bars nor circles
  std::vector<Bar> bars;
  std::vector<Circle> circles;
  std::vector<Crowd> crowds;

  // By crowd: how many of these shown items it holds.
  std::vector<std::size_t> count_in_crowds(std::span<const ItemIndex> items) const;
};

// Fills in the marks of distributions whose steps, room and items are set. All bars share one scale.
struct Distributor {
  Model& model;
  const ViewState& view;
  const Ranking& ranking;
  Intervals intervals;
  std::int64_t first_interval = 0;  // these two bound what is in view
  std::int64_t last_interval = 0;
  std::function<float(double rank)> y_px;

  // Returns the elements that the longest bar stands for.
  std::uint32_t fill_bars(std::span<Distribution> distributions) const;
  void fill_circles(Distribution& distribution) const;

 private:
  void place_interval(std::int64_t interval, StepCensus::Places places, Distribution& distribution) const;
};

// "7", "412", "1.3k", "25k"
std::string format_crowd_size(std::size_t count);

}  // namespace rankscope
