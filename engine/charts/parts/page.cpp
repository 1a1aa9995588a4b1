#include "engine/charts/parts/page.h"

#include <fmt/format.h>

#include "engine/style/numbers.h"
#include "engine/style/time_words.h"

namespace rankscope {

Page::Page(Model& model, Typesetter& type, const ChartSpec& spec)
    : theme_(theme_of(spec.view.theme)),
      bounds_(spec.bounds),
      inner_(bounds_.grown(-spacing::page_margin_x, -spacing::page_margin_y)),
      caption_(spec.view.caption, spec.is_presenting, inner_.width(), type),
      body_{inner_.left - spacing::panel_margin_x, inner_.top + 56, inner_.right + spacing::panel_margin_x,
            inner_.bottom - caption_.height_px()} {
  const Dataset& dataset = model.dataset();
  title_ = type.fit(spec.view.title.empty() ? dataset.name : spec.view.title, fonts::title, inner_.width());
  std::string counts = format_count(dataset.item_count(), dataset.item_noun);
  if (!spec.aligned) {
    counts += fmt::format(" over {}, {} to {}", format_count(dataset.step_count(), step_noun(dataset)),
                          dataset.steps.front().label, dataset.steps.back().label);
  }
  // Otherwise each side says how it is ranked.
  if (!spec.view.comparison || spec.view.comparison->ranking == spec.view.ranking)
    counts += ", ranked by " + describe_ranking(dataset, spec.view.ranking);
  if (const std::size_t shown = model.selection(spec.view)->items.size(); shown < dataset.item_count())
    counts += fmt::format("; {} shown", format_count(shown));
  counts_ = type.fit(counts, fonts::note, inner_.width());
}

void Page::draw_rule(Scene& scene, float y_px) const {
  scene.clip_to(bounds_);
  scene.add(Box{{inner_.left, y_px, inner_.right, y_px + 1}, theme_.rule});
}

void Page::draw(Scene& scene) const {
  draw_rule(scene, body_.top);
  scene.add(Text{title_, {inner_.left, inner_.top + 12}, fonts::title, theme_.ink});
  scene.add(Text{counts_, {inner_.left, inner_.top + 37}, fonts::note, theme_.muted});
  caption_.draw(scene, inner_, theme_);
}

}  // namespace rankscope
