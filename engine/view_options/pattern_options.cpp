#include <fmt/format.h>

#include "engine/analysis/grouping/groups.h"
#include "engine/core/error.h"
#include "engine/model/patterns/pattern_marks.h"
#include "engine/model/patterns/pattern_titles.h"
#include "engine/view_options/view_options.h"

namespace rankscope {
namespace {

constexpr Bounds pattern_numbers{1, most_groups};
constexpr Bounds selectable_numbers{0, most_groups};

std::uint32_t require_pattern(const Patterns& patterns, const std::string& text, std::string_view option,
                              Bounds bounds = pattern_numbers) {
  const auto number = parse_number<std::uint32_t>(text, bounds);
  if (number == 0 && patterns.cut_off.members.empty())
    throw Error(fmt::format("{} 0: no life is left out of the patterns for being cut off", option));
  if (number > patterns.all.size()) {
    throw Error(fmt::format(
        "{} {}: the number of patterns is {}. `rankscope patterns` lists them, and --pattern-count asks for more",
        option, text, patterns.all.size()));
  }
  return number;
}

// Null unless they are known already: spelling a command should not set off long work.
std::shared_ptr<const Patterns> known_patterns(const ViewState& view, const OptionContext& context) {
  const Grouping grouping = grouping_of(view);
  return has_patterns(*context.model, grouping) ? patterns_of(*context.model, grouping) : nullptr;
}

void add_split(ViewState& view, const std::string& text, const OptionContext& context) {
  const auto patterns = patterns_of(*context.model, grouping_of(view));
  view.patterns.splits.push_back(mark_of(patterns->numbered(require_pattern(*patterns, text, "--split")).founders));
}

// Each by the number that its pattern had before it was split.
Values spell_splits(const ViewState& view, const OptionContext& context) {
  ViewState before = view;
  before.patterns.splits.clear();
  Values numbers;
  for (const PatternMark& mark : view.patterns.splits) {
    const auto patterns = known_patterns(before, context);
    const auto index = patterns ? find_marked(mark, patterns->all, &Pattern::founders) : std::nullopt;
    if (!index || mark_of(patterns->all[*index].founders) != mark) return {};
    numbers.push_back(std::to_string(*index + 1));
    before.patterns.splits.push_back(mark);
  }
  return numbers;
}

void add_name(ViewState& view, const std::string& text, const OptionContext& context) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw std::invalid_argument("");
  const auto patterns = patterns_of(*context.model, grouping_of(view));
  rename_pattern(*patterns, require_pattern(*patterns, text.substr(0, equals), "--rename"), text.substr(equals + 1),
                 view.patterns.names);
}

Values spell_names(const ViewState& view, const OptionContext& context) {
  const auto patterns = view.patterns.names.empty() ? nullptr : known_patterns(view, context);
  if (!patterns) return {};
  Values values;
  std::vector<PatternName> remade;
  for (const PatternName& name : view.patterns.names) {
    const std::optional<std::uint32_t> number = number_named(*patterns, name);
    if (!number) return {};
    rename_pattern(*patterns, *number, name.text, remade);
    values.push_back(fmt::format("{}={}", *number, name.text));
  }
  return remade == view.patterns.names ? values : Values();
}

// All the values at once. The members are kept as a list, which no later change of the patterns alters.
void select_patterns(ViewState& view, const std::string& text, const OptionContext& context) {
  const auto patterns = patterns_of(*context.model, grouping_of(view));
  std::vector<bool> is_wanted(patterns->all.size() + 1);
  is_wanted[require_pattern(*patterns, text, "--pattern", selectable_numbers)] = true;
  for (const std::string& other : values_given(*context.given, "pattern")) {
    // A malformed one is refused in its own turn.
    if (other.find_first_not_of("0123456789") == std::string::npos)
      is_wanted[require_pattern(*patterns, other, "--pattern", selectable_numbers)] = true;
  }
  const bool narrows_list = view.filters.lasso && !values_given(*context.given, "only").empty();
  if (!narrows_list) view.filters.lasso = all_items(context.model->dataset());
  std::erase_if(*view.filters.lasso, [&](ItemIndex item) {
    return patterns->of_item(item) == nullptr || !is_wanted[patterns->number_of[item]];
  });
}

Values spell_selected(const ViewState& view, const OptionContext& context) {
  const auto patterns = view.filters.lasso ? known_patterns(view, context) : nullptr;
  if (!patterns) return {};
  return mapped(patterns->numbers_with(*view.filters.lasso),
                [](std::uint32_t number) { return std::to_string(number); });
}

ViewOptions likeness_options() {
  return {{{.name = "match",
            .field = "likeness.match",
            .help = "What makes histories alike; auto suits the data",
            .choices = match_rule_names,
            .scope = Scope::items},
           member<&ViewState::likeness, &Likeness::match>},
          {{.name = "align",
            .field = "likeness.align",
            .help = "What histories are lined up by, when compared (auto) and in charts (calendar)",
            .choices = alignment_names,
            .scope = Scope::items},
           member<&ViewState::likeness, &Likeness::align>,
           [](ViewState& view, const std::string& name, const OptionContext&) {
             view.time_axis = view.likeness.align = static_cast<Alignment>(parse_choice(name, alignment_names));
           },
           [](const ViewState& view, const OptionContext&) {
             const std::string name(alignment_names[static_cast<std::size_t>(view.time_axis)]);
             return view.time_axis == view.likeness.align ? Values{name} : Values();
           }}};
}

ViewOptions grouping_options() {
  return {{{.name = "pattern-count",
            .field = "patterns.count",
            .help = "How many patterns; by default it suits the data",
            .bounds = pattern_numbers,
            .stored_bounds = Bounds{0, most_groups},
            .scope = Scope::items},
           member<&ViewState::patterns, &PatternOptions::count>},
          {{.field = "patterns.among"}, member<&ViewState::patterns, &PatternOptions::among>},
          {{.name = "split",
            .field = "patterns.splits",
            .form = "N",
            .help = "Make two of this pattern; all are then numbered anew",
            .bounds = pattern_numbers,
            .repeats = true,
            .replaces = true,
            .phase = Phase::finding,
            .scope = Scope::items},
           member<&ViewState::patterns, &PatternOptions::splits>,
           add_split,
           spell_splits},
          {{.name = "rename",
            .field = "patterns.names",
            .form = "N=TEXT",
            .help = "Give a pattern a name of your own",
            .repeats = true,
            .phase = Phase::finding,
            .scope = Scope::items},
           member<&ViewState::patterns, &PatternOptions::names>,
           add_name,
           spell_names},
          {{.name = "pattern",
            .form = "N",
            .help = "Show the items of this pattern; 0 has the lives that the data cuts off",
            .bounds = selectable_numbers,
            .repeats = true,
            .phase = Phase::finding,
            .scope = Scope::items},
           nullptr,
           select_patterns,
           spell_selected}};
}

}  // namespace

ViewOptions pattern_options() {
  return in_group("Likeness and patterns", joined({likeness_options(), grouping_options()}));
}

}  // namespace rankscope
