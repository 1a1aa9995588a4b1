#include <fmt/format.h>

#include "engine/charts/control/list_controller.h"
#include "engine/charts/parts/list_chart.h"
#include "engine/charts/parts/time_axis.h"
#include "engine/charts/parts/view_type.h"
#include "engine/charts/parts/within_option.h"
#include "engine/charts/spells/survival_panel.h"
#include "engine/model/certainty/intervals.h"
#include "engine/model/membership/group_standings.h"
#include "engine/style/marks.h"
#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {
namespace {

// Being on a list is no distinction if it is long, or if few ever leave it. 0 stands for the whole list.
std::uint32_t top_of_spells(Model& model, const ViewState& view) {
  constexpr std::uint32_t longest_chart = 100;  // such as of songs
  constexpr double most_presence = 0.25;
  const auto summary = model.summary(view.ranking);
  if (view.within > 0)
    return view.within >= summary->worst_rank && summary->worst_rank >= usual_top && model.dataset().withheld.empty()
               ? 0
               : view.within;
  if (summary->longest_list <= longest_chart && summary->presence < most_presence) return 0;
  return summary->longest_list >= 3 * usual_top ? usual_top : summary->longest_list >= usual_top ? 3 : 1;
}

// A row of bars for each item that held the top, beside the curve of how long such spells last.
class SpellsChart final : public ListChart {
 public:
  SpellsChart(Model& model, Typesetter& type, const ChartSpec& spec) : ListChart(model, type, spec) {
    constexpr float rows_share = 0.66F;
    constexpr float tallest_row_px = 30;
    constexpr float axis_px = 40;
    const Rect room = lay_out_frame("Spells", {});
    set_plot(room, 0, heading_px, 0, time_axis_height_px);
    if (room.width() > spacing::roomy_width) {
      curve_ = {std::lerp(room.left, room.right, rows_share) + spacing::value_gutter, plot_.top,
                room.right - spacing::tick_gutter, 0};
      curve_.bottom = std::min(room.bottom - axis_px, curve_.top + curve_.width());
      plot_.right = curve_.left - spacing::value_gutter - spacing::tick_gutter;
    } else if (room.height() > 420) {
      curve_ = {room.left + axis_px, std::lerp(room.top, room.bottom, rows_share) + heading_px,
                room.right - spacing::tick_gutter, room.bottom - axis_px};
      plot_.bottom = curve_.top - heading_px - time_axis_height_px - spacing::tick_gap;
    }
    choose_rows();
    spread_rows(tallest_row_px);
    bars_ = {plot_.left + names_width_px(0.3F), plot_.top, plot_.right, plot_.bottom};
    time_ = TimeAxis(dataset_, {.even_steps = view().even_steps}, bars_);
  }

  void draw(Scene& scene) const override {
    scene.clip_to(spec_.bounds);
    if (!row_items_.empty()) {
      for (const std::size_t row : indices(row_items_.size())) draw_row_ground(scene, row);
      time_.draw(scene, dataset_, bars_.grown(spacing::tick_gutter, 0), type_, theme_, true);
      for (const std::size_t row : indices(row_items_.size()))
        draw_row_name(scene, row, plot_.left, bars_.left - plot_.left);
      for (const auto& [row, spell] : drawn_) draw_spell(scene, row, *spell);
      if (const std::optional<float> x = time_.future_px(spec_.motion.playhead))
        scene.add(Box{{*x, bars_.top, bars_.right, bars_.bottom}, theme_.page.faded(opacity::future)});
      const std::string who = holders_ > row_items_.size()
                                  ? fmt::format("The {} of {} that were {} most", format_count(row_items_.size()),
                                                format_count(holders_), describe_top(top_))
                                  : "Who was " + describe_top(top_);
      draw_title(scene, who + "; a pale end is cut off by the data", plot_);
      if (!curve_.is_empty()) {
        draw_title(scene, "The share of spells that last longer", curve_);
        draw_survival(scene, *spells_, curve_, type_, theme_);
      }
    }
    draw_frame(scene, note());
    if (row_items_.empty())
      draw_excuse(scene, fmt::format("No {} that is shown was ever {}.", dataset_.item_noun, describe_top(top_)));
  }

  std::optional<Group> pick_group(glm::vec2 point_px) const override {
    for (const auto& [row, spell] : drawn_) {
      if (!bar_of(row, *spell).grown(1, 2).contains(point_px)) continue;
      const char* const bound = spell->lacks_start || spell->lacks_end ? "at least " : "";
      const Tooltip tooltip{dataset_.label_of(spell->item),
                            as_sentence(describe_top(top_)),
                            {{"From", dataset_.steps[spell->first].label},
                             {"To", dataset_.steps[spell->last].label},
                             {"Length", bound + describe_length(spell->duration, spells_->unit)}}};
      return Group{bar_of(row, *spell), tooltip, {spell->item}, spell->first};
    }
    return std::nullopt;
  }

 private:
  // Those with the most steps there, in the order in which their longest spells began.
  void choose_rows() {
    std::unordered_map<ItemIndex, std::pair<std::uint32_t, const Spell*>> held;  // the steps, and the longest spell
    std::vector<ItemIndex> items;
    for (const Spell& spell : spells_->all) {
      auto& [steps, longest] = held[spell.item];
      if (steps == 0) items.push_back(spell.item);
      steps += spell.steps;
      if (longest == nullptr || spell.steps > longest->steps) longest = &spell;
    }
    holders_ = items.size();
    std::ranges::stable_sort(items, std::greater(), [&](ItemIndex item) { return held[item].first; });
    row_items_ = first_with_wanted<ItemIndex>(items, rows_that_fit(),
                                              [&](ItemIndex item) { return view().is_highlighted(item); });
    std::ranges::sort(row_items_, {}, [&](ItemIndex item) {
      return std::tuple(held[item].second->first, held[item].second->last, item);
    });
    for (const Spell& spell : spells_->all) {
      if (const auto row = std::ranges::find(row_items_, spell.item); row != row_items_.end())
        drawn_.emplace_back(row - row_items_.begin(), &spell);
    }
  }

  Rect bar_of(std::size_t row, const Spell& spell) const {
    const float half = std::min(0.36F * row_px_, 9.0F);
    const float left = time_.columns()[spell.first].left_px;
    return {left, row_rect(row).centre().y - half, std::max(left + 1.5F, time_.columns()[spell.last].right_px),
            row_rect(row).centre().y + half};
  }

  void draw_spell(Scene& scene, std::size_t row, const Spell& spell) const {
    const About about(scene, {spell.item, spell.first});
    const Rect bar = bar_of(row, spell);
    const bool is_dim = !view().highlighted.empty() && !view().is_highlighted(spell.item);
    const Color color = is_dim ? theme_.neutral : theme_.top_zone;
    const float pale_px = std::min(9.0F, bar.width() / 3);
    scene.add(Box{bar, mix(color, theme_.page, 0.62F), 1.5F});
    scene.add(Box{{bar.left + (spell.lacks_start ? pale_px : 0), bar.top, bar.right - (spell.lacks_end ? pale_px : 0),
                   bar.bottom},
                  color,
                  1.5F});
    const Text length{
        (spell.lacks_start || spell.lacks_end ? "≥ " : "") + describe_length(spell.duration, spells_->unit),
        bar.centre(), fonts::on_bar, Theme::text_on(color), Align::centre};
    if (type_.bounds(length).width() + 2 * pale_px + spacing::label_clearance < bar.width()) scene.add(length);
  }

  void draw_title(Scene& scene, const std::string& text, const Rect& over) const {
    scene.add(fitted_text(type_, text, over.width(), {over.left, over.top - 0.6F * heading_px}, fonts::strong_small,
                          theme_.ink));
  }

  std::string note() const {
    std::string note =
        fmt::format("Ranked {}. {} {}.", ranked_how(), format_count(spells_->all.size(), "spell"), describe_top(top_));
    const std::vector<SurvivalPoint>& curve = spells_->survival.curve;
    if (curve.empty()) return note;
    const std::string known =
        fmt::format(" Of the {} that began within the data, ", format_count(curve.front().at_risk));
    note += known + (is_hole(spells_->survival.median)
                         ? "fewer than half were seen to end."
                         : "half were over after " + describe_length(spells_->survival.median, spells_->unit) + ".");
    if (curve_.is_empty()) return note;
    return note + fmt::format(" Kaplan–Meier curve with a {} band; ticks mark spells that go on.",
                              format_level(view().intervals.level));
  }

  const std::uint32_t top_ = top_of_spells(model_, view());
  const std::shared_ptr<const Spells> spells_ = spells_of(model_, view(), top_);
  std::size_t holders_ = 0;
  std::vector<std::pair<std::size_t, const Spell*>> drawn_;  // each with its row
  Rect bars_;
  Rect curve_;  // empty if there is no room for it
  TimeAxis time_;
};

void settle_top_of_spells(Model& model, ViewState& view, DataPart& /*part*/) {
  if (const std::uint32_t top = top_of_spells(model, view); top > 0) view.within = top;
}

}  // namespace

ViewType spells_view() {
  return {.name = "spells",
          .title = "Spells",
          .summary = "Who held the top, from when to when, and how long such spells last",
          .key = 'l',
          .make_chart = construct<SpellsChart>,
          .make_controller = control<ListController>,
          .options = {within_option()},
          .needs_order = true,
          .advice = "Click highlights · drag over rows selects them · Esc clears",
          .why_mute = why_no_time,
          .add_shown_data = settle_top_of_spells,
          .holds_step_in_video = true};
}

}  // namespace rankscope
