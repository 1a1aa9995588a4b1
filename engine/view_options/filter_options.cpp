#include <charconv>

#include <fmt/format.h>

#include "engine/model/lookup/item_lookup.h"
#include "engine/options/lookup.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

Values spell_where(const ViewState& view, const OptionContext& context) {
  const Dataset& dataset = context.model->dataset();
  return mapped(view.filters.where, [&](const AttributeFilter& filter) {
    const Attribute& attribute = dataset.attributes[filter.attribute];
    return fmt::format("{}={}{}", attribute.name, attribute.values[filter.code],
                       filter.step ? "@" + dataset.steps[*filter.step].label : "");
  });
}

void add_brush(ViewState& view, const std::string& text, const OptionContext& context) {
  const Dataset& dataset = context.model->dataset();
  const auto malformed = [&] {
    return std::invalid_argument(
        fmt::format("STEP:LO-HI with LO no greater than HI, such as {}:1-10", dataset.steps.back().label));
  };
  const std::size_t colon = text.rfind(':');
  if (colon == std::string::npos) throw malformed();
  Brush brush;
  const char* const end = text.data() + text.size();
  const auto low = std::from_chars(text.data() + colon + 1, end, brush.low);
  if (low.ec != std::errc() || low.ptr == end || *low.ptr != '-') throw malformed();
  const auto high = std::from_chars(low.ptr + 1, end, brush.high);
  if (high.ec != std::errc() || high.ptr != end || !(brush.low <= brush.high)) throw malformed();
  view.filters.brushes.push_back({resolve_step(dataset, text.substr(0, colon), "--brush"),
                                  std::clamp(brush.low, -1e18, 1e18), std::clamp(brush.high, -1e18, 1e18)});
}

Values spell_brushes(const ViewState& view, const OptionContext& context) {
  return mapped(view.filters.brushes, [&](const Brush& brush) {
    return fmt::format("{}:{}-{}", context.model->dataset().steps[brush.step].label, brush.low, brush.high);
  });
}

void add_to_lasso(ViewState& view, const std::string& name, const OptionContext& context) {
  const ItemIndex item = require_item(*context.model, name, "--only");
  std::vector<ItemIndex>& items = view.filters.lasso ? *view.filters.lasso : view.filters.lasso.emplace();
  const auto place = std::ranges::lower_bound(items, item);
  if (place == items.end() || *place != item) items.insert(place, item);
}

}  // namespace

Values spell_items(const std::vector<ItemIndex>& items, const OptionContext& context) {
  constexpr std::size_t most_named_items = 40;
  if (items.size() > most_named_items) return {};
  return picked(context.model->dataset().item_names, items);
}

ViewOptions filter_options() {
  return in_group<ViewState>(
      "Showing (no filter changes a rank)",
      {{{.name = "where",
         .field = "filters.where",
         .form = "COL=VALUE[@STEP]",
         .help = "Show the items that have this attribute",
         .repeats = true,
         .replaces = true,
         .phase = Phase::naming,
         .scope = Scope::items},
        member<&ViewState::filters, &Filters::where>,
        [](ViewState& view, const std::string& text, const OptionContext& context) {
          view.filters.where.push_back(resolve_where(context.model->dataset(), text, "--where"));
        },
        spell_where},
       {{.name = "brush",
         .field = "filters.brushes",
         .form = "STEP:LO-HI",
         .help = "Show the items with a rank, or mean rank, in this range",
         .repeats = true,
         .replaces = true,
         .phase = Phase::naming,
         .scope = Scope::items},
        member<&ViewState::filters, &Filters::brushes>,
        add_brush,
        spell_brushes},
       {{.name = "top",
         .field = "filters.top",
         .help = "Show the best N at each step",
         .bounds = {1, 4e9},
         .stored_bounds = Bounds(),
         .scope = Scope::items,
         .widget = {.label = "Top", .hint = "Show only the best so many at each step", .unset_text = "all"}},
        member<&ViewState::filters, &Filters::top>},
       {{.name = "only",
         .field = "filters.lasso",
         .form = "ITEM",
         .help = "Show this item, as a lasso would",
         .repeats = true,
         .replaces = true,
         .phase = Phase::naming,
         .scope = Scope::items},
        member<&ViewState::filters, &Filters::lasso>,
        add_to_lasso,
        [](const ViewState& view, const OptionContext& context) {
          return view.filters.lasso ? spell_items(*view.filters.lasso, context) : Values();
        }},
       {{.field = "sketch", .bounds = {0, 1}}, member<&ViewState::sketch>}});
}

}  // namespace rankscope
