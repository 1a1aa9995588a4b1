#include "engine/charts/parts/chart.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "engine/charts/parts/view_patterns.h"
#include "engine/model/change/lists.h"
#include "engine/style/time_words.h"

namespace rankscope {

Scene blank_scene(const ChartSpec& spec) {
  return {.size_px = spec.bounds.size(), .scale = spec.scale, .background = theme_of(spec.view.theme).page};
}

Chart::Chart(Model& model, Typesetter& type, ChartSpec spec)
    : model_(model),
      type_(type),
      spec_(std::move(spec)),
      dataset_(model.dataset()),
      theme_(theme_of(view().theme)),
      ranking_(model.ranking(view().ranking)),
      summary_(model.summary(view().ranking)),
      selection_(model.selection(view())),
      colors_(spec_.aligned ? spec_.aligned->colors : colors_in(model, view())) {}

void Chart::draw_overlays(Scene& scene, const Overlays& overlays) const {
  if (!overlays.hovered) return;
  const About about(scene, {overlays.hovered->item, overlays.hovered->step});
  draw_hovered(scene, *overlays.hovered);
}

void Chart::draw_whole(Scene& scene) const {
  draw(scene);
  draw_overlays(scene, {view()});
}

Rect Chart::lay_out_frame(std::string_view panel_name, Legend legend) {
  const bool is_roomy = !spec_.is_panel && spec_.bounds.width() > spacing::roomy_width;
  inner_ = is_roomy ? spec_.bounds.grown(-spacing::page_margin_x, -spacing::page_margin_y)
                    : spec_.bounds.grown(-spacing::panel_margin_x, -spacing::panel_margin_y);
  title_ = spec_.is_panel ? std::string(panel_name) : view().title.empty() ? dataset_.name : view().title;
  legend_ = std::move(legend);

  const float title_width = type_.width_px(title_, spec_.is_panel ? fonts::panel_title : fonts::title);
  const float legend_width = legend_.is_empty() ? 0 : legend_width_px(legend_, type_);
  const bool legend_is_beside = legend_.is_empty() || title_width + 32 + legend_width <= inner_.width();
  title_room_px_ = inner_.width() - (legend_is_beside ? legend_width : 0);
  note_top_px_ = inner_.top + (spec_.is_panel && (legend_.is_empty() || !legend_is_beside) ? 22 : 29);
  note_lines_ = inner_.width() < (spec_.is_panel ? 800 : 1000) ? 2 : 1;
  float top = note_top_px_ + spacing::note_line * note_lines_;
  if (legend_is_beside) {
    legend_room_ = {inner_.right - legend_width, inner_.top, inner_.right, inner_.top + legend_height_px};
  } else {
    legend_room_ = {inner_.left, top + 2, inner_.right, top + 2 + legend_height_within(legend_, inner_.width(), type_)};
    top = legend_room_.bottom;
  }

  if (!spec_.is_panel) caption_ = Caption(view().caption, spec_.is_presenting, inner_.width(), type_);
  return {inner_.left, top + 12, inner_.right, inner_.bottom - caption_.height_px()};
}

void Chart::draw_frame(Scene& scene, const std::string& note) const {
  scene.clip_to(spec_.bounds);
  const Font& title_font = spec_.is_panel ? fonts::panel_title : fonts::title;
  scene.add(fitted_text(type_, title_, title_room_px_, {inner_.left, inner_.top + title_font.size_px * 0.6F},
                        title_font, theme_.ink));
  const Font& note_font = spec_.is_panel ? fonts::small : fonts::note;
  const glm::vec2 pen(inner_.left, note_top_px_ + spacing::note_line / 2);
  const std::string whole_note = doubt().empty() ? note : note + " " + doubt();
  draw_lines(scene, type_.wrap(whole_note, note_font, inner_.width(), note_lines_), pen,
             note_font.size_px * spacing::leading, note_font, theme_.muted);
  draw_legend(scene, legend_, legend_room_, type_, theme_);
  caption_.draw(scene, inner_, theme_);
  if (shows_no_item()) draw_in_middle(scene, "No " + dataset_.item_noun + " passes all the filters");
}

void Chart::draw_excuse(Scene& scene, const std::string& text) const {
  if (!shows_no_item()) draw_in_middle(scene, text);
}

void Chart::draw_in_middle(Scene& scene, const std::string& text) const {
  constexpr std::size_t most_lines = 4;
  constexpr float widest_px = 760;  // a longer line is hard to follow
  const float pitch_px = fonts::panel_title.size_px * spacing::leading;
  const auto fitting = static_cast<std::size_t>(plot_.height() / pitch_px);
  const std::vector<std::string> lines = type_.wrap(text, fonts::panel_title, std::min(plot_.width(), widest_px),
                                                    std::clamp<std::size_t>(fitting, 1, most_lines));
  glm::vec2 pen = plot_.centre() - glm::vec2(0, pitch_px * (static_cast<float>(lines.size()) - 1) / 2);
  for (const std::string& line : lines) {
    scene.add(Text{line, pen, fonts::panel_title, theme_.ink, Align::centre, theme_.page});
    pen.y += pitch_px;
  }
}

void Chart::set_plot(const Rect& room, float left, float top, float right, float bottom) {
  constexpr float least_side_px = 8;  // so that nothing is divided by zero in a tiny picture
  plot_ = {room.left + left, room.top + top, room.right - right, room.bottom - bottom};
  plot_.right = std::max(plot_.right, plot_.left + least_side_px);
  plot_.bottom = std::max(plot_.bottom, plot_.top + least_side_px);
}

void Chart::draw_veil(Scene& scene, float opacity) const { scene.add(Box{spec_.bounds, theme_.page.faded(opacity)}); }

bool Chart::draw_callout(Scene& scene, LabelSpace& space, ItemIndex item, glm::vec2 anchor_px, bool must_fit,
                         std::optional<Color> ink) const {
  const About about(scene, {item});
  const Rect dot = Rect::around(anchor_px, glm::vec2(3.6F));
  const bool dot_is_clear = space.is_free(dot);
  if (!dot_is_clear && !must_fit) return false;
  const Font font = must_fit ? fonts::strong_label : Font{11.5F, 600};
  const std::string name = type_.fit(dataset_.label_of(item), font, std::min(280.0F, plot_.width() - 8));
  const auto room = space.claim_near(anchor_px, {type_.width_px(name, font) + spacing::name_padding, 15},
                                     scene.layers.back().clip, must_fit ? plot_.height() : spacing::name_reach);
  if (!room) return false;
  space.claim(dot);
  space.set_named(item);
  const glm::vec2 nearest = glm::clamp(anchor_px, room->corner(), room->corner() + room->size());
  if (glm::distance(nearest, anchor_px) > 9) scene.add(Line{{anchor_px, nearest}, theme_.ink, 0.8F});
  if (dot_is_clear) {
    scene.add(Box{dot, theme_.page, 4});
    scene.add(Box{dot.grown(-1.2F, -1.2F), ink.value_or(theme_.ink), 4});
  }
  scene.add(Text{name, room->centre(), font, ink.value_or(theme_.ink), Align::centre, theme_.page});
  return true;
}

float Chart::widest_name_px(const Font& font) const {
  constexpr std::size_t most_measured = 200;  // shaping a name is slow, so a long list is sampled
  const auto field = model_.selection(view().ranking, {.top = view().filters.where.empty() ? view().filters.top : 0});
  std::vector<float> widths = {0};
  for (std::size_t index = 0; index < field->items.size(); index += 1 + field->items.size() / (most_measured + 1)) {
    widths.push_back(type_.width_px(dataset_.label_of(field->items[index]), font));
  }
  std::sort(widths.begin(), widths.end());
  // Of a sample, the widest twentieth is left to be cut.
  return field->items.size() <= most_measured ? widths.back() : widths[widths.size() * 19 / 20];
}

std::string Chart::ranked_by() const {
  return ranking_->is_ensemble ? describe_ranking(dataset_, view().ranking) : first_metric().name;
}

std::string Chart::ranked_how() const { return "by " + describe_ranking(dataset_, view().ranking); }

std::string Chart::at_own_step() const {
  return dataset_.step_count() > 1 ? " " + describe_step_time(dataset_, view().step) : "";
}

Color Chart::strong_color_of(ItemIndex item) const {
  return Theme::is_grey(color_of(item)) ? theme_.accent : color_of(item);
}

Paints Chart::shown_paints() const {
  return selected_paints(colored_paints_of(model_, view().ranking, colors_), selection_);
}

Filters Chart::context_filters() const { return view().filters.top > 0 ? list_filters(view().filters) : Filters(); }

Paints Chart::context_paints() const {
  const auto field = model_.selection(view().ranking, context_filters());
  if (field->items.size() == selection_->items.size()) return {};
  return selected_paints(colored_paints_of(model_, view().ranking, colors_), field).in(theme_.context);
}

}  // namespace rankscope
