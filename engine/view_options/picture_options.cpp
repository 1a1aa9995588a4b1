#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/charts/compose.h"
#include "engine/charts/parts/zone_options.h"
#include "engine/core/names.h"
#include "engine/model/lookup/item_lookup.h"
#include "engine/view_options/view_options.h"
#include "engine/view_options/view_request.h"

namespace rankscope {
namespace {

void set_zoom(ViewState& view, const std::string& value, const OptionContext& /*context*/) {
  const std::vector<double> shares = parse_numbers<double>(value, ',', 4, {0, 1});
  view.zoom = {{shares[0], shares[1]}, {shares[2], shares[3]}};
  if (view.zoom.x.length() < 1e-6 || view.zoom.y.length() < 1e-6) throw std::invalid_argument("X0 < X1 and Y0 < Y1");
  view.*type_of(view).zoom = view.zoom;
}

Values spell_zoom(const ViewState& view, const OptionContext& /*context*/) {
  const auto& [x, y] = view.zoom;
  return {fmt::format("{},{},{},{}", x.begin, std::min(1.0, x.end), y.begin, std::min(1.0, y.end))};
}

ViewOptions chart_options() {
  const std::string views = fmt::format("{}, {}", auto_view_name, fmt::join(view_choices(), ", "));
  return {{{.name = "view", .field = "view", .form = "VIEW", .help = views, .phase = Phase::choice},
           member<&ViewState::view>,
           [views](ViewState& view, const std::string& name, const OptionContext&) {
             if (name != auto_view_name && !choose_view(view, name)) throw std::invalid_argument(views);
           }},
          {{.name = "zoom",
            .field = "zoom",
            .form = "X0,X1,Y0,Y1",
            .help = "The visible part, as shares from the top left"},
           member<&ViewState::zoom>,
           set_zoom,
           spell_zoom},
          {{.name = "even-steps",
            .field = "even_steps",
            .help = "Space the steps evenly, whatever the time between them",
            .widget = {"Space steps evenly", "Whatever the time between them"}},
           member<&ViewState::even_steps>}};
}

ViewOptions highlight_options() {
  return {{{.name = "highlight",
            .field = "highlighted",
            .form = "ITEM",
            .help = "Draw this item on top, with its name",
            .repeats = true,
            .replaces = true,
            .phase = Phase::naming},
           member<&ViewState::highlighted>,
           [](ViewState& view, const std::string& name, const OptionContext& context) {
             const ItemIndex item = require_item(*context.model, name, "--highlight");
             if (!view.is_highlighted(item)) view.highlighted.push_back(item);
           },
           [](const ViewState& view, const OptionContext& context) { return spell_items(view.highlighted, context); }},
          {{.name = "find",
            .help = "Highlight that item among those shown",
            .choices = find_target_names,
            .repeats = true,
            .phase = Phase::finding},
           nullptr,
           [](ViewState& view, const std::string& name, const OptionContext& context) {
             highlight_found(*context.model, std::array{static_cast<FindTarget>(parse_choice(name, find_target_names))},
                             view);
           }}};
}

void set_coloring(ViewState& view, const std::string& wanted, const OptionContext& context) {
  view.colors.is_rule = false;
  if (std::exchange(view.colors.by, wanted) == wanted || wanted.empty() || context.model == nullptr) return;
  std::vector<std::string> names = context.model->dataset().attribute_names();
  for (const std::string_view rule : color_rule_names) {
    if (!contains(names, rule)) names.emplace_back(rule);
  }
  view.colors.by = names[require_name(names, wanted, "text column or rule", "--color-by")];
}

ViewOptions color_options() {
  return {{{.name = "color-by",
            .field = "colors.by",
            .form = "COL",
            .help = fmt::format("A text column, or {}", fmt::join(color_rule_names, ", "))},
           member<&ViewState::colors, &ColorOptions::by>,
           set_coloring},
          {{.field = "colors.is_rule"}, member<&ViewState::colors, &ColorOptions::is_rule>},
          {{.name = "zones", .form = "TOP,BOTTOM", .help = "Colour this many of the best and worst at the end"},
           nullptr,
           [](ViewState& view, const std::string& value, const OptionContext& context) {
             const std::vector<std::uint32_t> sizes = parse_numbers<std::uint32_t>(value, ',', 2, {0, 1e6});
             view.colors = {"zone", sizes[0], sizes[1]};
             if (context.model != nullptr) view.colors.choose(ColorRule::zone, context.model->dataset());
           },
           [](const ViewState& view, const OptionContext&) {
             const ColorOptions& colors = view.colors;
             return colors.by == "zone" ? Values{fmt::format("{},{}", colors.top_zone, colors.bottom_zone)} : Values();
           }},
          {{.name = "theme",
            .field = "theme",
            .help = "The colours of the page",
            .choices = theme_names,
            .widget = {.label = "Theme", .choices = {"Light", "Dark"}}},
           member<&ViewState::theme>}};
}

ViewOptions text_and_image_options() {
  return {{{.name = "title",
            .field = "title",
            .help = "Above the chart",
            .widget = {.label = "Title", .unset_text = "the data's name"}},
           member<&ViewState::title>},
          {{.name = "caption",
            .field = "caption",
            .help = "Below the chart",
            .widget = {.label = "Caption", .unset_text = "none"}},
           member<&ViewState::caption>},
          {{.name = "logos",
            .field = "pictures.logos",
            .form = "COL|DIR",
            .help = "A column of image paths, or a folder of images named after the items",
            .widget = {.label = "Logos", .unset_text = "column or folder"}},
           member<&ViewState::pictures, &PictureOptions::logos>},
          {{.name = "step-pictures",
            .field = "pictures.steps",
            .form = "COL|DIR",
            .help = "A column of image paths, or a folder of images named after the steps",
            .widget = {.label = "Step pictures", .unset_text = "column or folder"}},
           member<&ViewState::pictures, &PictureOptions::steps>},
          {{.name = "picture-folder",
            .field = "pictures.base_folder",
            .form = "DIR",
            .help = "Let a column's image paths lead into this folder, as well as into the data's own",
            .widget = {.label = "Also from", .unset_text = "a folder outside the data's"}},
           member<&ViewState::pictures, &PictureOptions::base_folder>}};
}

}  // namespace

ViewOptions picture_options() {
  return in_group("Picture", joined({chart_options(), highlight_options(), color_options(), zone_options(),
                                     text_and_image_options()}));
}

}  // namespace rankscope
