#include "engine/charts/overview/leaders_chart.h"

#include <fmt/format.h>

#include "engine/charts/parts/view_intervals.h"
#include "engine/core/ranges.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

constexpr float lowest_row_px = 19;  // a name, with air around it
constexpr float highest_row_px = 40;
constexpr float leader_gutter_px = 10;

bool came_first(const Leader& leader) { return leader.steps[0] > 0; }

}  // namespace

LeadersChart::LeadersChart(Model& model, Typesetter& type, ChartSpec spec)
    : Chart(model, type, std::move(spec)),
      leaders_(leaders_of(model, view().ranking, view().filters)),
      coverage_(coverage_of(model, view().ranking)),
      step_noun_(step_noun(dataset_)),
      interval_key_(leaders_->is_among_shown ? std::nullopt : intervals_in(model, view())) {
  if (interval_key_) find_contenders();
  room_ = lay_out_frame("Who led, and when", spec_.bounds.width() > 300 ? legend() : Legend());
  const float height = room_.height() - time_axis_height_px;
  choose_rows(static_cast<std::size_t>(std::max(1.0F, height / lowest_row_px)));
  const auto count = static_cast<float>(std::max<std::size_t>(1, rows_.size() + (other_leaders_ > 0 ? 1 : 0)));
  row_px_ = std::clamp(height / count, 1.0F, highest_row_px);

  float names_px = 70;
  float figures_px = 0;
  for (const Leader& leader : rows_) {
    names_px = std::max(names_px, type_.width_px(dataset_.label_of(leader.item), fonts::strong_label) + 1);
    figures_px = std::max(figures_px, type_.width_px(figure_of(leader), fonts::small) + leader_gutter_px);
  }
  if (other_leaders_ > 0)
    figures_px = std::max(figures_px, type_.width_px(figure_of_others(), fonts::small) + leader_gutter_px);
  const bool has_figures = room_.width() > 420;
  set_plot(room_, std::min(names_px, (has_figures ? 0.34F : 0.42F) * room_.width()) + leader_gutter_px, 0,
           has_figures ? figures_px : 0, room_.height() - count * row_px_);
  time_ = TimeAxis(dataset_, {.even_steps = view().even_steps}, plot_);
}

void LeadersChart::find_contenders() {
  const auto intervals = all_intervals(model_, *interval_key_);
  contenders_.resize(dataset_.step_count());
  for (const StepIndex step : indices(dataset_.step_count())) {
    const StepIntervals& ranges = (*intervals)[step];
    if (ranges.empty() || ranges[0].high == 1 || coverage_->is_incomplete(step)) continue;
    for (const std::size_t place : indices(ranges.size())) {
      if (place == 0 || ranges[place].low == 1)
        contenders_[step].push_back(dataset_.entry_item[ranking_->standings(step)[place]]);
    }
  }
}

void LeadersChart::choose_rows(std::size_t room) {
  constexpr std::size_t most_rows = 40;         // past this, rows are no longer of leaders
  constexpr std::size_t most_filled_rows = 25;  // up to so many, those that never came first fill the room
  const std::vector<Leader>& all = leaders_->best_first;
  const std::size_t firsts = std::ranges::count_if(all, came_first);
  room = std::min(room, most_rows);
  for (const ItemIndex item : view().highlighted) {
    const auto known = std::ranges::find(all, item, &Leader::item);
    if (rows_.size() < (room + 1) / 2) rows_.push_back(known != all.end() ? *known : Leader{item});
  }
  const std::size_t wanted = firsts + rows_.size() > room
                                 ? std::max<std::size_t>(1, room - 1)
                                 : std::min(room, std::max(firsts + rows_.size(), most_filled_rows));
  for (auto leader = all.begin(); leader != all.end() && rows_.size() < wanted; ++leader) {
    if (!contains(rows_, leader->item, &Leader::item)) rows_.push_back(*leader);
  }
  others_row_ = std::ranges::count_if(rows_, came_first);
  other_leaders_ = firsts - others_row_;
  std::ranges::stable_sort(rows_, [](const Leader& a, const Leader& b) {
    return came_first(a) && came_first(b) ? a.since < b.since : a.steps > b.steps;
  });
}

Rect LeadersChart::row_rect(std::size_t row) const {
  const float top = plot_.top + row_px_ * static_cast<float>(row);
  return {room_.left, top, room_.right, top + row_px_};
}

Color LeadersChart::shade_of(Standing standing) const {
  return std::array{mix(theme_.accent, theme_.ink, 0.3F), mix(theme_.page, theme_.accent, 0.5F),
                    mix(theme_.page, theme_.accent, 0.22F), theme_.rule}[static_cast<std::size_t>(standing)];
}

Legend LeadersChart::legend() const {
  Legend legend{.swatches = {{"first", shade_of(Standing::first)},
                             {"top 3", shade_of(Standing::top_three)},
                             {"top 10", shade_of(Standing::top_ten)},
                             {"lower", shade_of(Standing::listed)}}};
  if (interval_key_) legend.swatches.push_back({"could be first", theme_.bottom_zone});
  return legend;
}

std::string LeadersChart::note() const {
  const std::size_t firsts = others_row_ + other_leaders_;
  std::string note = spec_.is_panel ? "" : fmt::format("Who led, and when, ranked {}. ", ranked_how());
  note += fmt::format("Of {}{}, {} came first{}", format_count(selection_->items.size(), dataset_.item_noun),
                      selection_->items.size() < summary_->best_first.size() ? " shown" : "", format_count(firsts),
                      leaders_->is_among_shown ? " among them" : "");
  const auto is_shared = [](const std::vector<ItemIndex>& items) { return items.size() > 1; };
  note += std::ranges::any_of(leaders_->first_by_step, is_shared) ? ", counting ties." : ".";
  if (interval_key_) {
    const auto is_open = [](const std::vector<ItemIndex>& items) { return !items.empty(); };
    note += fmt::format(" First place is in doubt in {}, by {}.",
                        format_count(std::ranges::count_if(contenders_, is_open), step_noun_),
                        describe_basis(*interval_key_));
  }
  return note + describe_incomplete_steps(model_, view().ranking);
}

std::string LeadersChart::figure_of(const Leader& leader) const {
  constexpr std::array words = {"first", "in the top 3", "in the top 10"};
  for (std::size_t standing = 0; standing < words.size(); ++standing) {
    if (leader.steps[standing] > 0)
      return fmt::format("{} {}", format_count(leader.steps[standing], step_noun_), words[standing]);
  }
  const ItemSummary& own = summary_->items[leader.item];
  return own.steps == 0 ? "no rank" : "best rank " + format_count(ranking_->rank[own.best]);
}

LeadersChart::Standings LeadersChart::standings_of(ItemIndex item) const {
  Standings standings(dataset_.step_count());
  for (EntryIndex entry = dataset_.item_begin[item]; entry < dataset_.item_begin[item + 1]; ++entry) {
    const StepIndex step = dataset_.entry_step[entry];
    if (ranking_->is_ranked(entry) && !coverage_->is_incomplete(step))
      standings[step] = is_shown(item) ? leaders_->standing_of(ranking_->rank[entry], step) : Standing::listed;
  }
  return standings;
}

LeadersChart::Standings LeadersChart::standings_of_others() const {
  Standings standings(dataset_.step_count());
  const auto has_no_row = [&](ItemIndex item) { return !contains(rows_, item, &Leader::item); };
  for (StepIndex step = 0; step < standings.size(); ++step) {
    if (std::ranges::any_of(leaders_->first_by_step[step], has_no_row)) standings[step] = Standing::first;
  }
  return standings;
}

std::string LeadersChart::figure_of_others() const {
  return figure_of({.steps = {static_cast<std::uint32_t>(std::ranges::count(standings_of_others(), Standing::first))}});
}

void LeadersChart::draw_row(Scene& scene, std::size_t row, const std::string& name, const Font& font,
                            const std::string& figure, const Standings& standings) const {
  constexpr std::array<float, 4> thickness = {0.74F, 0.52F, 0.34F, 0};  // of a row, so that colour is not the only cue
  const float y = row_rect(row).centre().y;
  if (row_px_ >= font.size_px) {
    scene.add(fitted_text(type_, name, plot_.left - leader_gutter_px - room_.left, {plot_.left - leader_gutter_px, y},
                          font, theme_.ink, Align::right));
    if (plot_.right < room_.right)
      scene.add(fitted_text(type_, figure, room_.right - plot_.right - leader_gutter_px + 1,
                            {plot_.right + leader_gutter_px, y}, fonts::small, theme_.muted));
  }
  // The best on top, where several steps share a pixel.
  for (const Standing standing : {Standing::listed, Standing::top_ten, Standing::top_three, Standing::first}) {
    const float half = std::max(0.75F, row_px_ * thickness[static_cast<std::size_t>(standing)] / 2);
    for (std::size_t begin = 0, end = 0; begin < standings.size(); begin = end) {
      while (end < standings.size() && standings[end] == standings[begin]) ++end;
      if (standings[begin] == standing)
        scene.add(Box{{time_.columns()[begin].left_px, y - half, time_.columns()[end - 1].right_px, y + half},
                      shade_of(standing)});
    }
  }
}

void LeadersChart::draw_contention(Scene& scene, std::size_t row, ItemIndex item) const {
  const float y = row_rect(row).centre().y;
  const float half = std::max(0.75F, 0.09F * row_px_);
  for (std::size_t begin = 0, end = 0; begin < contenders_.size(); begin = end + 1) {
    for (end = begin; end < contenders_.size() && contains(contenders_[end], item);) ++end;
    if (end > begin)
      scene.add(Box{{time_.columns()[begin].left_px, y - half, time_.columns()[end - 1].right_px, y + half},
                    theme_.bottom_zone});
  }
}

void LeadersChart::draw(Scene& scene) const {
  scene.clip_to(spec_.bounds);
  if (!rows_.empty()) time_.draw(scene, dataset_, spec_.bounds.grown(-spacing::time_margin, 0), type_, theme_, true);
  for (const StepIndex step : coverage_->incomplete_steps) {
    scene.add(Box{{time_.columns()[step].left_px, plot_.top, time_.columns()[step].right_px, plot_.bottom},
                  theme_.muted.faded(opacity::set_apart)});
  }
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    const Leader& leader = rows_[index];
    const std::size_t row = row_of(index);
    const About about(scene, {leader.item});
    const bool is_strong = view().is_highlighted(leader.item);
    if (is_strong) scene.add(Box{row_rect(row).grown(4, 0), theme_.hover.faded(0.12F), 4});
    draw_row(scene, row, dataset_.label_of(leader.item),
             is_strong || came_first(leader) ? fonts::strong_label : fonts::label, figure_of(leader),
             standings_of(leader.item));
    draw_contention(scene, row, leader.item);
  }
  if (other_leaders_ > 0) {
    draw_row(scene, others_row_, format_count(other_leaders_, "other"), fonts::label, figure_of_others(),
             standings_of_others());
  }
  if (const std::optional<float> x = time_.future_px(spec_.motion.playhead))
    scene.add(Box{{*x, plot_.top, room_.right, plot_.bottom}, theme_.page.faded(opacity::future)});
  draw_frame(scene, note());
}

void LeadersChart::draw_hovered(Scene& scene, const Hit& hit) const {
  const std::size_t index = std::ranges::find(rows_, hit.item, &Leader::item) - rows_.begin();
  if (index == rows_.size()) return;
  scene.clip_to(spec_.bounds);
  scene.add(Box{row_rect(row_of(index)).grown(4, 0), theme_.hover, 4, strokes::outline});
}

std::optional<Hit> LeadersChart::pick(glm::vec2 point_px) const {
  if (rows_.empty() || !Rect{room_.left, plot_.top, room_.right, plot_.bottom}.contains(point_px)) return std::nullopt;
  const auto row = static_cast<std::size_t>((point_px.y - plot_.top) / row_px_);
  const std::optional<StepIndex> step =
      plot_.contains(point_px) ? std::optional(time_.nearest_step(point_px.x)) : std::nullopt;
  if (other_leaders_ == 0 || row != others_row_)
    return Hit{rows_[std::min(rows_.size() - 1, row - (other_leaders_ > 0 && row > others_row_ ? 1 : 0))].item, step};
  for (const ItemIndex item : step ? leaders_->first_by_step[*step] : std::vector<ItemIndex>()) {
    if (!contains(rows_, item, &Leader::item)) return Hit{item, step};
  }
  return std::nullopt;
}

}  // namespace rankscope
