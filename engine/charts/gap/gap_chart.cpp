#include "engine/charts/gap/gap_chart.h"

#include <fmt/format.h>

#include "engine/scene/strand_geometry.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

constexpr float thickest_default_ribbon_px = 30;  // about twice the height of a name; more would only be colour
constexpr float thinnest_solid_ribbon = 1.2F;     // device pixels
constexpr float headroom_px = 10;
constexpr float strong_line_px = 2.4F;

}  // namespace

GapChart::GapChart(Model& model, Typesetter& type, ChartSpec spec) : StepChart(model, type, std::move(spec)) {
  const std::vector<std::uint32_t>& last_positions = selection_->last_position;
  layout_.rows = std::max(1U, is_aligned() ? spec_.aligned->longest_list : std::ranges::max(last_positions));
  const bool has_log_scores = has_log_ranks_ && scores_are_ranks() && options().scale == ScoreScale::automatic;
  tracks_ = tracks_of(model_, view().ranking,
                      {.scale = has_log_scores ? ScoreScale::logarithmic : options().scale,
                       .may_choose_per_step = !is_aligned(),
                       .depth = layout_.rows < summary_->longest_list && !is_aligned() ? layout_.rows : 0,
                       .log_positions = has_log_ranks_ ? layout_.rows : 0,
                       .is_aligned = is_aligned()});
  if (has_log_ranks_) layout_.thinning = std::min(1.0, 1.6 / std::log(layout_.rows + 1.0));

  Rect room = lay_out_frame("Gap chart", legend());
  if (layout_.rows > most_crisp_lines) room.top += headroom_px;
  // Thousands of items need the width more than they need names on both sides.
  const bool names_start = options().labels.start &&
                           room.width() > (layout_.rows > 300 ? spacing::wide_for_crowd : 760) &&
                           dataset_.step_count() > 1;
  const EdgeLabels::Widths left = label_widths(0.17F, false);
  const EdgeLabels::Widths right = label_widths(0.24F, true);
  const float tick_room = rank_width_px() + spacing::tick_gutter;
  lay_out_plot(room, names_start ? left.total_px() : tick_room, options().labels.end ? right.total_px() : tick_room);
  place_ribbons();

  // A short list is still worth following line by line when its ribbons are a little thinner.
  ribbons_are_thin_ = ribbons_.height_px * spec_.scale < thinnest_solid_ribbon * (layout_.rows <= 250 ? 0.7F : 1);
  ribbons_are_thin_ |= is_tangle();
  suit_shape_to_detail();
  shown_are_crisp_ = !ribbons_are_thin_ || selection_->items.size() <= most_crisp_lines;
  // Among thousands, a colour for each item says nothing, and one for its average rank only repeats its height.
  crowd_is_grey_ = !shown_are_crisp_ && view().colors.by.empty() && (colors_->by == "average" || colors_->by == "item");
  if (crowd_is_grey_) drop_legend();
  if (names_start) label_edge(EdgeLabels::Side::left, left);
  if (options().labels.end) label_edge(EdgeLabels::Side::right, right);
}

bool GapChart::is_tangle() const {
  constexpr std::size_t most_followed_items = 300;  // no eye can follow one of more lines that cross so fast
  const StepIndex steps = time_.last_visible() - time_.first_visible() + 1;
  const bool is_hurried = plot_.width() < 12.0F * static_cast<float>(steps) && layout_.rows > most_crisp_lines;
  const bool is_piled_up = is_aligned() && summary_->longest_list > 2 * layout_.rows;
  return is_piled_up || (is_hurried && selection_->items.size() > most_followed_items && !is_deep_in_long_list());
}

void GapChart::place_ribbons() {
  layout_.height = plot_.height();
  // In a race, time lost is the story, so the gaps get more of the room.
  const double usual_room = scores_are_durations() ? 3 : 2;
  // Between close steps, thick ribbons turn every small change into a saw tooth.
  const float thickest = std::clamp(4 * plot_.width() / dataset_.step_count(), 8.0F, thickest_default_ribbon_px);
  layout_.room = options().room.value_or(std::max(usual_room, layout_.height / (layout_.rows * thickest)));
  layout_.factor = GapLayout::factor_for(options().morph, layout_.room);

  const Recentring before = recentre(spec_.motion.previous_focus);
  const Recentring after = recentre(view().focus);
  const double progress = spec_.motion.focus_progress;
  const double zoom = 1 / view().zoom.y.length();
  const double scale = std::lerp(before.scale, after.scale, progress) * zoom;
  const auto height = static_cast<float>(layout_.ribbon_height() * scale);
  placement_ = {.tracks = tracks_->tracks,
                .columns = time_.columns(),
                .top_px = static_cast<float>(plot_.top + height / 2 - view().zoom.y.begin * layout_.height * zoom),
                .px_per_position = static_cast<float>(layout_.per_position() * scale),
                .px_per_score = static_cast<float>(layout_.per_score() * scale)};
  for (StepIndex step = 0; step < dataset_.step_count(); ++step) {
    placement_.columns[step].shift_px =
        static_cast<float>(std::lerp(before.shifts[step], after.shifts[step], progress) * zoom);
  }
  half_mark_px_ = height / 2;
  ribbons_ = {.height_px = height,
              .box_width = options().box_width,
              .curvature = options().curvature,
              .link_end = options().link_end,
              .link_middle = options().link_middle,
              .holes = static_cast<Ribbons::Holes>(options().holes)};
}

void GapChart::suit_shape_to_detail() {
  const float step_px = step_width_px();
  // Between close steps, the boxes and bends of fine lines only make a staircase.
  const float boldness = std::clamp(ribbons_.height_px * spec_.scale / thinnest_solid_ribbon - 0.75F, 0.0F, 1.0F);
  const float detail =
      std::max(boldness * std::clamp(step_px / 6 - 0.5F, 0.0F, 1.0F), std::clamp((step_px - 12) / 30, 0.0F, 1.0F));
  ribbons_.box_width *= detail;
  ribbons_.curvature *= std::max(detail, std::clamp((step_px - 8) / 6, 0.0F, 1.0F));
  // Nothing joins them.
  if (dataset_.steps_are_conditions) ribbons_.box_width = 0.85F;
  // Deep in a long list, boxes widen as they grow tall enough to hold a name.
  if (is_deep_in_long_list() && layout_.rows > 100 && options().labels.names) {
    const float widening = std::clamp((ribbons_.height_px - 6) / 5, 0.0F, 1.0F);
    ribbons_.box_width = std::max(ribbons_.box_width, std::lerp(ribbons_.box_width, 0.74F, widening));
  }
}

std::vector<glm::vec2> GapChart::find_dropouts() const {
  std::vector<glm::vec2> ends;
  if (is_aligned() || dataset_.steps_are_conditions || ribbons_.height_px > 5 || selection_->items.size() > 400)
    return ends;
  for (const ItemIndex item : selection_->items) {
    const EntryIndex last = summary_->items[item].last;
    const TrackPoint* const point = tracks_->point(last);
    if (point == nullptr || point->step + 1 == dataset_.step_count() || ranking_->standings(point->step + 1).empty())
      continue;
    ends.push_back(placement_.at(*point) +
                   glm::vec2(half_box_px(placement_.columns[point->step], *point, ribbons_), 0));
  }
  // When most items leave, that is no news.
  if (ends.size() * 3 > selection_->items.size()) ends.clear();
  return ends;
}

GapChart::Recentring GapChart::recentre(std::optional<ItemIndex> focus) const {
  const double spare = layout_.height - layout_.top(layout_.rows - 1, 1) - layout_.ribbon_height();
  Recentring result{1, std::vector(dataset_.step_count(), spare / 2)};
  const std::span<const TrackPoint> track = focus ? tracks_->tracks->of(*focus) : std::span<const TrackPoint>();
  if (track.empty()) return result;

  const auto top_of = [&](const TrackPoint& point) { return layout_.top(point.position, point.score); };
  double highest = std::numeric_limits<double>::infinity();
  double lowest = -highest;
  const TrackPoint* anchor = &track.front();  // where the item is absent, its last place holds
  for (StepIndex step = 0; step < dataset_.step_count(); ++step) {
    if (anchor != &track.back() && anchor[1].step <= step) ++anchor;
    result.shifts[step] = (options().baseline == Baseline::score ? layout_.top(0, anchor->score) : 0) - top_of(*anchor);
    const std::span<const EntryIndex> standings = drawn_standings(step);
    if (standings.empty()) continue;
    highest = std::min(highest, result.shifts[step] + top_of(*tracks_->point(standings.front())));
    lowest =
        std::max(lowest, result.shifts[step] + top_of(*tracks_->point(standings.back())) + layout_.ribbon_height());
  }
  result.scale = std::min(1.0, layout_.height / (lowest - highest));
  const double margin = (layout_.height - (lowest - highest) * result.scale) / 2;
  for (double& shift : result.shifts) shift = margin + (shift - highest) * result.scale;
  return result;
}

std::span<const EntryIndex> GapChart::drawn_standings(StepIndex step) const {
  const std::span<const EntryIndex> all = ranking_->standings(step);
  return is_aligned() ? all : all.first(std::min<std::size_t>(all.size(), layout_.rows));
}

glm::vec2 GapChart::most_zoom() const {
  return {most_time_zoom(), std::max(2.0, 0.8 * thickest_default_ribbon_px / layout_.ribbon_height())};
}

Strands GapChart::strands_of(Paints paints) const {
  Strands strands{placement_, ribbons_, std::move(paints)};
  auto& ribbons = std::get<Ribbons>(strands.shape);
  const float count = static_cast<float>(strands.paints.size());
  if (!ribbons_are_thin_) {
    if (is_deep_in_long_list()) {
      ribbons.fade_length_px = plot_.height() / 3;  // links from far away would bury the ribbons in view
    } else {
      ribbons.least_thickness_px =
          std::min(3.0F, ribbons.height_px * 0.3F * std::min(1.0F, 1.5F * options().link_middle));
    }
    ribbons.rim_px = options().shading > 0 ? std::clamp(ribbons.height_px / 4 - 0.5F, 0.0F, 1.0F) : 0;
    ribbons.rim = rgb(0x0c1018).faded(options().shading * (view().theme == ThemeName::dark ? 1.6F : 0.8F));
  } else if (strands.paints.size() <= most_crisp_lines) {
    ribbons.least_thickness_px = std::lerp(1.4F * crisp_line_px, 0.7F * crisp_line_px, count / most_crisp_lines);
  } else {
    // Each ribbon is widened to its row, with less ink: stripes finer than a pixel would beat with the pixel grid.
    ribbons.height_px = std::max(ribbons.height_px, placement_.px_per_position);
    ribbons.link_end = ribbons.link_middle = 1;
    strands.blend = Blend::haze;
    // A part of the crowd gets more ink than the whole, and in a small part even steep links stay visible.
    const float thinning = std::pow(static_cast<float>(summary_->best_first.size()) / count, 0.42F);
    // Where single lines still show, full ink would make a tangle of them; a deep crowd blends smoothly.
    const float depth = std::clamp(
        0.4F + 0.1F * layout_.rows * static_cast<float>(view().zoom.y.length()) / plot_.height(), 0.5F, 1.1F);
    strands.ink = depth * static_cast<float>(layout_.room) * thinning * ribbons_.height_px / ribbons.height_px;
    ribbons.least_thickness_px = count * summary_->presence < plot_.height() / 8 ? 0.35F : 0;
    if (is_aligned()) {
      // Many share each row, so they are plain lines, with ink that leaves about the same grey for any number.
      ribbons = {.height_px = 1, .least_thickness_px = 1, .box_width = 0, .curvature = 0, .holes = ribbons.holes};
      strands.ink = std::min(1.0F, 0.9F * plot_.height() / count);
    }
  }
  return strands;
}

void GapChart::draw_strong_ribbon(Scene& scene, ItemIndex item, Color color, bool is_outlined) const {
  const About about(scene, {item});
  Ribbons ribbons = ribbons_;
  if (ribbons.height_px >= 6) {  // room for an outline
    ribbons.least_thickness_px = std::min(5.0F, ribbons.height_px * 0.6F);
    ribbons.rim_px = 1.2F;
    ribbons.rim = is_outlined ? theme_.ink : mix(color, theme_.ink, 0.45F);
  } else {
    ribbons.least_thickness_px = std::max(ribbons.height_px, strong_line_px) + 2.2F;
    scene.add(Strands{placement_, ribbons, {{item, theme_.page.faded(0.85F)}}});
    ribbons.least_thickness_px -= 2.2F;
    if (is_outlined) color = theme_.hover;
  }
  scene.add(Strands{placement_, ribbons, {{item, color}}});
}

bool GapChart::is_in_depth(ItemIndex item) const {
  const auto is_within = [&](const TrackPoint& point) {
    return is_aligned() || ranking_->position[*dataset_.find_entry(item, point.step)] <= layout_.rows;
  };
  return std::ranges::any_of(tracks_->tracks->of(item), is_within);
}

std::string GapChart::note() const {
  const std::string top =
      view().filters.top > 0 ? fmt::format("The top {}, ranked", format_count(view().filters.top)) : "Ranked";
  std::string note = fmt::format("{} {}{}.", top, ranked_how(), has_log_ranks_ ? ", on a logarithmic axis" : "");
  if (options().morph > 0.15F && !(has_log_ranks_ && scores_are_ranks())) {  // before that, no gap shows
    const char* const scale = score_scale() == ScoreScale::logarithmic ? ", on a logarithmic scale"
                              : score_scale() == ScoreScale::per_step  ? ", scaled step by step"
                                                                       : "";
    note += fmt::format(" {}{}{}.", options().morph < 0.85F ? "Gaps show the differences" : "Height shows the score",
                        scale, describe_landmarks());
  }
  for (const ItemIndex item : view().highlighted) {
    if (!is_in_depth(item))
      return fmt::format("{} {} never ranks high enough to be drawn.", note, dataset_.label_of(item));
  }
  if (!find_dropouts().empty()) note += " A ring marks dropping out.";
  if (view().focus)
    note += fmt::format(" {} is the baseline{}.", dataset_.label_of(*view().focus),
                        dataset_.matches.empty() ? "" : ", with a bar to each opponent");
  if (!shown_are_crisp_ && strong_items().empty() && options().labels.names)
    note += is_aligned() && patterns_on_this_axis() != nullptr ? " Bold lines are the patterns’ medians."
                                                               : " Named lines stand out in their period.";
  return note;
}

void GapChart::draw(Scene& scene) const {
  LabelSpace space = make_label_space();
  const std::vector<ItemIndex> strong = strong_items();
  const Paints shown = crowd_is_grey_ ? shown_paints().in(theme_.muted) : shown_paints();
  draw_background(scene, !landmark_unit());
  draw_gap_landmarks(scene);
  Scene strong_text{.size_px = scene.size_px};
  // The leaders of a crowd are named above it, where the page is clear.
  const bool has_headroom = layout_.rows > most_crisp_lines && !shown_are_crisp_ && !pictures_->has_step_pictures();
  strong_text.clip_to({plot_.left, plot_.top - (has_headroom ? headroom_px + 10 : 0), plot_.right, plot_.bottom});
  draw_score_landmarks(scene, strong_text, space);
  if (Paints context = context_paints(); !context.empty()) {
    Strands strands = strands_of(std::move(context));
    std::get<Ribbons>(strands.shape).rim.alpha /= 3;
    scene.add(std::move(strands));
  }
  if (!shown.empty()) scene.add(strands_of(shown));
  for (const glm::vec2 end : find_dropouts()) {
    scene.add(dot_at(end, theme_.ink, 6.5F));
    scene.add(dot_at(end, theme_.page, 3.7F));
  }

  // The strong items go on last, but have first choice of the room for text.
  if (options().inspector != Inspector::none) {
    space.reserve(Rect{time_.x_px(view().step), plot_.top, time_.x_px(view().step), plot_.bottom}.grown(18, 0));
  }
  draw_matches(strong_text, space);
  for (const ItemIndex item : strong) {
    if (!has_edge_label(item)) draw_track_callout(strong_text, space, item, true);
    draw_ribbon_text(strong_text, space, item, strong_color_of(item));
  }
  draw_middle_labels(strong_text, space);
  for (const ItemIndex item : strong) reserve_interval_band(space, item);
  if (shown_are_crisp_) {
    name_crisp_ribbons(scene, space);
  } else {
    stress_in_crowd(scene, strong_text, space);
  }

  if (std::ranges::any_of(strong, [&](ItemIndex item) { return is_in_depth(item); }))
    draw_veil(scene, view().highlighted.empty() ? 0.4F : opacity::veil);
  for (const ItemIndex item : strong) draw_interval_band(scene, item, strong_color_of(item), ribbons_.box_width);
  for (const ItemIndex item : strong) draw_strong_ribbon(scene, item, strong_color_of(item), false);
  draw_brushes(scene);
  scene.append(std::move(strong_text));

  draw_edge_labels(scene);
  draw_rank_ticks(scene, EdgeLabels::Side::left);
  draw_rank_ticks(scene, EdgeLabels::Side::right);
  draw_frame(scene, note());
}

void GapChart::draw_hovered(Scene& scene, const Hit& hit) const {
  scene.clip_to(plot_);
  draw_strong_ribbon(scene, hit.item, strong_color_of(hit.item), true);
  LabelSpace space;
  draw_ribbon_text(scene, space, hit.item, strong_color_of(hit.item));
  if (!hit.step && !space.is_named(hit.item)) draw_track_callout(scene, space, hit.item, false);
}

std::optional<Hit> GapChart::pick(glm::vec2 point_px) const {
  if (const std::optional<Hit> label = pick_edge_label(point_px)) return label;
  if (!plot_.contains(point_px)) return std::nullopt;

  std::optional<Hit> nearest;
  float least_miss_px = 5;
  const auto offer = [&](EntryIndex entry, float y, float half_height, float stretch) {
    const ItemIndex item = dataset_.entry_item[entry];
    const bool is_strong = view().is_highlighted(item);
    // A ribbon that holds the point always wins; among several, the one whose centre is nearest.
    const float distance = std::abs(point_px.y - y);
    const float miss = (distance <= half_height ? distance / half_height - 1 : (distance - half_height) / stretch) -
                       (is_strong ? 2 : 0);
    if (miss >= least_miss_px || !(is_shown(item) || is_strong)) return;
    least_miss_px = miss;
    nearest = Hit{item, time_.nearest_step(point_px.x)};
  };

  const StepIndex nearest_step = time_.nearest_step(point_px.x);
  for (const EntryIndex entry : entries_near(nearest_step, point_px.y)) {
    const TrackPoint& point = *tracks_->point(entry);
    const float half_box = half_box_px(placement_.columns[nearest_step], point, ribbons_);
    if (std::abs(point_px.x - time_.x_px(nearest_step)) <= half_box + 1.5F)
      offer(entry, placement_.y_px(point), half_mark_px_, 1);
  }

  const StepIndex before = time_.step_before(point_px.x);
  if (before + 1 == dataset_.step_count()) return nearest;
  constexpr TrackPoint joined{.flags = TrackPoint::joins_next};
  const float link_left = time_.x_px(before) + half_box_px(placement_.columns[before], joined, ribbons_);
  const float link_right = time_.x_px(before + 1) - half_box_px(placement_.columns[before + 1], joined, ribbons_);
  if (point_px.x <= link_left || point_px.x >= link_right) return nearest;
  const float parameter = link_parameter_at((point_px.x - link_left) / (link_right - link_left), ribbons_.curvature);
  for (const EntryIndex entry : entries_near(before, point_px.y)) {
    const TrackPoint& point = *tracks_->point(entry);
    if (!point.has(TrackPoint::joins_next)) continue;
    const LinkSection section = link_section(placement_, ribbons_, point, parameter);
    offer(entry, section.centre_px.y, section.half_height_px, std::min(section.stretch, 8.0F));
  }
  return nearest;
}

}  // namespace rankscope
