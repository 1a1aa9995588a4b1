#include "engine/render/hardware/rosters.h"

#include "engine/core/ranges.h"
#include "engine/core/task_pool.h"
#include "engine/render/cached_mark.h"
#include "engine/scene/slice.h"

namespace rankscope {
namespace {

// Laid out as in shaders/roster.glsl.
struct RosterMember {
  std::uint32_t item = 0;
  Color color;
  std::uint32_t place = 0;  // in the list
  std::uint32_t first_point = 0;
  std::uint32_t points_before = 0;
};

}  // namespace

void Rosters::for_each_batch(const TrackPlacement& placement, const Paints& paints, const Portion& portion,
                             Program& program, const std::function<void(std::size_t, GLuint)>& dispatch) {
  const Roster& roster = roster_of(placement, paints);
  for (std::size_t index = 0; index < roster.pages.size(); ++index) {
    const Page& page = roster.pages[index];
    const std::size_t stride = portion.is_scattered ? scattering_stride(page.block_count) : 1;
    const std::size_t end = place_at(portion.end, page.block_count);
    for (std::size_t turn = place_at(portion.begin, page.block_count); turn < end; turn += most_blocks) {
      program.use().set("member_count", static_cast<int>(page.member_count));
      program.set("blocks", glm::ivec3(turn * stride % page.block_count, stride, page.block_count));
      tracks_.bind_page(placement, index, program);
      tracks_.bind_choice(paints, program);
      glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 5, page.members.id());
      dispatch(index, static_cast<GLuint>(std::min(most_blocks, end - turn)));
    }
  }
}

const Rosters::Roster& Rosters::roster_of(const TrackPlacement& placement, const Paints& paints) {
  std::erase_if(rosters_, [](const Roster& roster) { return roster.tracks.expired() || roster.list.expired(); });
  for (const Roster& roster : rosters_) {
    if (roster.tracks.lock() == placement.tracks && roster.list.lock() == paints.list()) return roster;
  }
  return rosters_.emplace_back(Roster{placement.tracks, paints.list(), make_pages(*placement.tracks, *paints.list())});
}

std::vector<Rosters::Page> Rosters::make_pages(const Tracks& tracks, const Paints::List& list) const {
  const std::size_t page_points = tracks_.points_per_page();
  // Each page's last member stands for its end.
  std::vector members(chunk_count(tracks.points.size(), page_points), std::vector<RosterMember>(1));
  for (std::uint32_t place = 0; place < list.size(); ++place) {
    const auto [item, color] = list[place];
    const auto length = static_cast<std::uint32_t>(tracks.of(item).size());
    if (length == 0) continue;
    std::vector<RosterMember>& own = members[tracks.item_begin[item] / page_points];
    const std::uint32_t before = own.back().points_before;
    own.back() = {item, color, place, static_cast<std::uint32_t>(tracks.item_begin[item] % page_points), before};
    own.push_back({.points_before = before + length});
  }
  return mapped(members, [](const std::vector<RosterMember>& own) {
    return Page{make_filled_buffer<RosterMember>(own), own.size() - 1,
                chunk_count(own.back().points_before, block_points)};
  });
}

}  // namespace rankscope
