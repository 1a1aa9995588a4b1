#include "engine/charts/patterns/patterns_chart.h"

#include <numeric>

#include <fmt/format.h>
#include <glm/common.hpp>

#include "engine/charts/parts/view_patterns.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

constexpr glm::vec2 panel_gap_px{24, 22};
constexpr float footer_line_px = 15.5F;

// The grid whose panels are largest, counting little for what makes them very wide or very tall.
std::size_t choose_columns(std::size_t panels, glm::vec2 size) {
  std::size_t best = 1;
  float best_merit = -1;
  for (std::size_t columns = 1; columns <= panels; ++columns) {
    const std::size_t rows = (panels + columns - 1) / columns;
    const glm::vec2 each = size / glm::vec2(columns, rows);
    const float merit = std::min(each.x, 1.15F * each.y) * std::pow(each.x * each.y, 0.35F);
    if (merit > best_merit) best = columns;
    best_merit = std::max(best_merit, merit);
  }
  return best;
}

}  // namespace

PatternsChart::PatternsChart(Model& model, Typesetter& type, ChartSpec spec)
    : Chart(model, type, std::move(spec)),
      patterns_(patterns_in(model, view())),
      titles_(pattern_titles(*patterns_, view().patterns.names)),
      breakdown_(breakdown_of(model, patterns_, view().patterns.breakdown)),
      axes_(dataset_, *patterns_, scores_are_durations()) {
  const Legend key{.swatches = {{"median", theme_.muted},
                                {"middle half", mix(theme_.page, theme_.muted, 0.45F)},
                                {"middle 80%", mix(theme_.page, theme_.muted, 0.2F)}}};
  Rect room = lay_out_frame("Patterns", spec_.bounds.width() > 620 ? key : Legend());
  const Legend values = breakdown_legend();
  if (!values.is_empty() && room.height() > 440 && !patterns_->all.empty()) {
    const float height = legend_height_within(values, room.width(), type_) - 6;
    breakdown_room_ = {room.left, room.bottom - height, room.right, room.bottom};
    room.bottom -= height;
  }
  if (room.height() > 160) {
    const auto lines =
        static_cast<float>(type_.wrap(axes_note(), fonts::small, room.width(), room.height() > 420 ? 4 : 2).size());
    axes_note_room_ = {room.left, room.bottom - lines * footer_line_px, room.right, room.bottom};
    room.bottom = axes_note_room_.top - 10;
  }
  set_plot(room, 0, 0, 0, 0);
  lay_out_panels();
  if (parts_.shares_px == 0) breakdown_room_ = {};
}

void PatternsChart::fit_parts(glm::vec2 panel_size) {
  if (panel_size.x < 230 || spec_.is_panel) parts_.title_font.size_px = panel_size.x < 150 ? 11 : 12.5F;
  for (const std::string& title : titles_)
    parts_.title_lines =
        std::max(parts_.title_lines, type_.wrap(title, parts_.title_font, panel_size.x - badge_px, 3).size());
  if (breakdown_room_.is_empty()) parts_.shares_px = 0;
  parts_.count_width_px =
      type_.width_px(format_count(patterns_->item_count, dataset_.item_noun) + " · 100%", fonts::label);
  // Short names share a line.
  float widest_list = 0;
  for (const Pattern& pattern : patterns_->all) {
    float width = 0;
    for (std::size_t index = 0; index < std::min<std::size_t>(3, pattern.notable.size()); ++index)
      width += type_.width_px(dataset_.label_of(pattern.notable[index]), fonts::label) + 10;
    widest_list = std::max(widest_list, width);
  }
  parts_.member_lines = widest_list <= panel_size.x ? 1 : widest_list <= 1.6F * panel_size.x ? 2 : 3;

  const auto plot_is_under = [&](float share, float least_px) {
    return panel_size.y - parts_.above_px() - parts_.below_px() < std::max(share * panel_size.y, least_px);
  };
  while (plot_is_under(0.36F, 76) && parts_.member_lines > 1) --parts_.member_lines;
  if (plot_is_under(0.25F, 60)) parts_.facts_px = 0;
  if (plot_is_under(0.25F, 52)) parts_.shares_px = 0;
  if (plot_is_under(0, 38)) parts_.member_lines = 0;
  while (plot_is_under(0, 30) && parts_.title_lines > 1) --parts_.title_lines;
  if (plot_is_under(0, 32) || panel_size.x < 70) parts_.time_px = 0;
  if (plot_is_under(0, 24)) parts_.count_px = 0;
  if (plot_is_under(0, 6) || panel_size.x < 2 * badge_px) parts_.title_lines = 0;
}

void PatternsChart::lay_out_panels() {
  std::vector<std::uint32_t> numbers(patterns_->all.size());
  std::iota(numbers.begin(), numbers.end(), 1);
  if (!patterns_->cut_off.members.empty()) numbers.push_back(0);
  if (numbers.empty()) return;
  float tick_width = 0;
  for (const PatternAxes::Tick& tick : axes_.ticks(200))
    tick_width = std::max(tick_width, type_.width_px(tick.label, fonts::tick));
  const float left = plot_.left + std::min(tick_width + 8, plot_.width() / 4);
  const glm::vec2 room(plot_.right - left, plot_.height());
  const std::size_t columns = choose_columns(numbers.size(), room);
  const glm::vec2 grid(columns, (numbers.size() + columns - 1) / columns);
  const glm::vec2 gap = glm::min(panel_gap_px, room / grid / glm::vec2(6, 15));
  const glm::vec2 pitch = (room + gap) / grid;
  fit_parts(pitch - gap);

  for (std::size_t index = 0; index < numbers.size(); ++index) {
    const std::size_t row = index / columns;
    const glm::vec2 corner = glm::round(glm::vec2(left, plot_.top) + pitch * glm::vec2(index % columns, row));
    const glm::vec2 end = corner + glm::max(glm::floor(pitch - gap), 1.0F);
    Panel panel{
        .number = numbers[index], .rect = {corner.x, corner.y, end.x, end.y}, .is_first_in_row = index % columns == 0};
    panel.plot = {corner.x, corner.y + parts_.above_px(), end.x, end.y - parts_.below_px()};
    panel.plot.top = std::min(panel.plot.top, panel.plot.bottom - 1);
    panel.time = TimeAxis(axes_.steps(), {.even_steps = view().even_steps}, panel.plot, true);
    panel.selected = std::ranges::count_if(pattern_of(panel).members, [&](ItemIndex item) { return is_shown(item); });
    place_members(panel);
    place_shares(panel);
    panels_.push_back(std::move(panel));
  }
}

void PatternsChart::place_members(Panel& panel) const {
  constexpr Font font{11.5F, 500};
  // Not a comma, which names may have in them.
  const std::string separator = "\u2002·";
  glm::vec2 pen(panel.rect.left, panel.plot.bottom + parts_.time_px + member_line_px / 2);
  std::size_t line = 0;
  for (const ItemIndex item : pattern_of(panel).notable) {
    const std::string name = type_.fit(dataset_.label_of(item), font, panel.rect.width());
    if (pen.x + type_.width_px(name, font) > panel.rect.right + 0.5F) {
      pen = {panel.rect.left, pen.y + member_line_px};
      ++line;
    }
    if (line >= parts_.member_lines) break;
    if (pen.x > panel.rect.left) panel.members.back().text.text += separator;
    panel.members.push_back({item, {name, pen, font, theme_.ink}});
    pen.x += type_.width_px(name + separator, font) + 5;
  }
}

void PatternsChart::place_shares(Panel& panel) const {
  if (parts_.shares_px == 0 || panel.number == 0) return;
  const std::vector<std::uint32_t>& counts = breakdown_->counts[panel.number - 1];
  const float px_per_item = panel.rect.width() / static_cast<float>(pattern_of(panel).members.size());
  float left = panel.rect.left;
  for (std::size_t value = 0; value < counts.size(); ++value) {
    const float right = left + px_per_item * static_cast<float>(counts[value]);
    if (counts[value] > 0) panel.shares.push_back({value, {left, panel.rect.bottom - 14, right, panel.rect.bottom}});
    left = right;
  }
}

std::string PatternsChart::value_name(std::size_t value) const {
  return value < breakdown_->codes.size() ? dataset_.attributes[breakdown_->attribute].values[breakdown_->codes[value]]
                                          : "other";
}

Color PatternsChart::value_color(std::size_t value) const {
  return value < breakdown_->codes.size() ? theme_.pale_categories[value] : rgb(0xdddddd);
}

Legend PatternsChart::breakdown_legend() const {
  Legend legend;
  if (breakdown_->codes.empty()) return legend;
  legend.title = "Bars: " + dataset_.attributes[breakdown_->attribute].name;
  const bool has_rest = std::ranges::any_of(breakdown_->counts, [](const auto& counts) { return counts.back() > 0; });
  for (std::size_t value = 0; value < breakdown_->codes.size() + (has_rest ? 1 : 0); ++value)
    legend.swatches.push_back({value_name(value), value_color(value)});
  return legend;
}

glm::vec2 PatternsChart::place_px(const Panel& panel, std::uint32_t step, float value) const {
  return {panel.time.x_px(step), panel.plot.top + panel.plot.height() * axes_.share_of(value, panel.plot.height())};
}

std::optional<Hit> PatternsChart::pick(glm::vec2 point_px) const {
  const std::optional<Spot> spot = spot_at(point_px);
  return spot && spot->item ? std::optional(Hit{*spot->item}) : std::nullopt;
}

std::optional<PatternsChart::Spot> PatternsChart::spot_at(glm::vec2 point_px) const {
  const auto panel =
      std::ranges::find_if(panels_, [&](const Panel& each) { return each.rect.grown(6, 5).contains(point_px); });
  if (panel == panels_.end()) return std::nullopt;
  const Pattern& pattern = pattern_of(*panel);
  const auto size = static_cast<double>(pattern.members.size());
  Spot spot{.panel = &*panel, .tooltip = describe_pattern(*panel)};
  for (const Member& member : panel->members) {
    if (type_.bounds(member.text).grown(2, 1.5F).contains(point_px)) spot.item = member.item;
  }
  for (const Share& share : panel->shares) {
    if (!share.rect.contains(point_px)) continue;
    const double count = breakdown_->counts[panel->number - 1][share.value];
    spot.tooltip = {value_name(share.value),
                    "",
                    {{"In this pattern", fmt::format("{} ({})", format_count(count), format_share(count / size))}}};
    if (share.value < breakdown_->codes.size()) {
      spot.filter = {breakdown_->attribute, breakdown_->codes[share.value]};
      spot.tooltip.attributes = "Click for the patterns among these";
    }
    return spot;
  }
  if (panel->number > 0 && panel->plot.grown(6, 0).contains(point_px)) {
    const StepIndex step = panel->time.nearest_step(point_px.x);
    const std::uint32_t place = axes_.first_place() + step;

    const Bands& bands = pattern.bands;
    const auto [from, to] = patterns_->sequences->match() != MatchRule::path
                                ? std::pair(bands.inner_low[place], bands.inner_high[place])
                                : std::pair(bands.inner_high[place], bands.inner_low[place]);
    spot.tooltip.facts = {{"When", describe_place(dataset_, patterns_->sequences->timeline(), place)},
                          {"Median", axes_.describe(bands.median[place])},
                          {"Middle half", axes_.describe(from) + " to " + axes_.describe(to)}};
  }
  return spot;
}

}  // namespace rankscope
