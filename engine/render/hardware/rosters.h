#pragma once

#include <functional>
#include <list>

#include "engine/render/track_buffers.h"

namespace rankscope {

// A part of the points of a roster, as shares from 0 to 1.
struct Portion {
  double begin = 0;
  double end = 1;
  bool is_scattered = false;  // in an order in which any beginning is a fair sample
};

// A roster numbers the points of a list of paints, track after track, so that a compute shader can give an invocation
// to each. It is made once for a list and its tracks, and holds whichever items are chosen.
class Rosters {
 public:
  static constexpr std::size_t block_points = 256;  // as in shaders/roster.glsl
  static constexpr std::size_t most_blocks = 4096;  // at a time

  explicit Rosters(TrackBuffers& tracks) : tracks_(tracks) {}

  // Sets `program` up for shaders/roster.glsl and tracks.glsl, and calls `dispatch` with the page of the tracks and a
  // number of blocks, as often as the portion needs.
  void for_each_batch(const TrackPlacement& placement, const Paints& paints, const Portion& portion, Program& program,
                      const std::function<void(std::size_t page, GLuint blocks)>& dispatch);

 private:
  // The members whose tracks are on one page.
  struct Page {
    GlHandle members;
    std::size_t member_count = 0;
    std::size_t block_count = 0;
  };
  struct Roster {
    std::weak_ptr<const Tracks> tracks;
    std::weak_ptr<const Paints::List> list;
    std::vector<Page> pages;
  };

  const Roster& roster_of(const TrackPlacement& placement, const Paints& paints);
  std::vector<Page> make_pages(const Tracks& tracks, const Paints::List& list) const;

  TrackBuffers& tracks_;
  std::list<Roster> rosters_;
};

}  // namespace rankscope
