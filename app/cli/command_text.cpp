#include "app/cli/command_text.h"

#include <filesystem>

#include <fmt/core.h>

#include "app/cli/commands.h"
#include "engine/workspace/view_json.h"

namespace rankscope {
namespace {

constexpr std::size_t most_named_items = 40;

// Returns the ranking that these options give.
RankingOptions name_metrics(const Dataset& dataset, const RankingOptions& wanted, RankingOptions usual,
                            Arguments& arguments) {
  const auto same_metric = [](const ActiveMetric& a, const ActiveMetric& b) { return a.metric == b.metric; };
  if (!std::ranges::equal(wanted.metrics, usual.metrics, same_metric)) {
    const RankingOptions before = std::exchange(usual, {.percentiles = usual.percentiles});
    arguments.reading.metrics.clear();
    for (const ActiveMetric& active : wanted.metrics) {
      arguments.reading.metrics.push_back(dataset.metrics[active.metric].name);
      usual.metrics.push_back(as_activated(dataset, before, active.metric));
    }
  }
  const auto is_flipped = [](const ActiveMetric& own, const ActiveMetric& other) {
    return own.lower_is_better && !other.lower_is_better;
  };
  const bool has_flips = !std::ranges::equal(wanted.metrics, usual.metrics, std::not_fn(is_flipped));
  if (has_flips) arguments.reading.lower_is_better.clear();
  for (std::size_t slot = 0; slot < wanted.metrics.size(); ++slot) {
    const ActiveMetric& active = wanted.metrics[slot];
    const std::string& name = dataset.metrics[active.metric].name;
    if (active.weight != usual.metrics[slot].weight)
      arguments.view.weights.push_back(fmt::format("{}={}", name, active.weight));
    if (!has_flips || !active.lower_is_better) continue;
    arguments.reading.lower_is_better.push_back(name);
    usual.metrics[slot].lower_is_better = true;
  }
  return usual;
}

void name_items_and_steps(const Dataset& dataset, const ViewState& view, const ViewState& usual, ViewRequest& request) {
  const auto label = [&](StepIndex step) { return dataset.steps[step].label; };
  const auto name_all = [&](const std::vector<ItemIndex>& items, std::vector<std::string>& names) {
    for (std::size_t index = 0; index < items.size() && items.size() <= most_named_items; ++index)
      names.push_back(dataset.item_names[items[index]]);
  };
  if (view.step != usual.step) request.at = label(view.step);
  if (view.range_start) request.from = label(*view.range_start);
  for (const AttributeFilter& filter : view.filters.where) {
    const Attribute& attribute = dataset.attributes[filter.attribute];
    if (attribute.name.find('=') != std::string::npos) continue;
    request.where.push_back(fmt::format("{}={}{}", attribute.name, attribute.values[filter.code],
                                        filter.step ? "@" + label(*filter.step) : ""));
  }
  for (const Brush& brush : view.filters.brushes)
    request.brushes.push_back(fmt::format("{}:{}-{}", label(brush.step), brush.low, brush.high));
  if (view.filters.lasso) name_all(*view.filters.lasso, request.only);
  name_all(view.highlighted, request.highlight);
  if (view.focus) request.focus = dataset.item_names[*view.focus];
}

}  // namespace

std::string shell_quoted(const std::string& word) {
  const auto is_safe = [](unsigned char character) {
    return (character < 128 && std::isalnum(character) != 0) ||
           std::string_view("_-+=.,:/@%").find(static_cast<char>(character)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_safe)) return word;
  std::string quoted = "'";
  for (const char character : word) quoted += character == '\'' ? std::string("'\\''") : std::string(1, character);
  return quoted + "'";
}

std::string command_text(const OpenRequest& request, const Opened& opened, const ViewState& view) {
  const Command& render = *find_command("render");
  Arguments arguments{
      {.reading = request.reading, .perplexity = request.perplexity, .seed = request.seed, .window = request.window}};
  arguments.out = "rankscope.png";
  ViewState usual = opened.unchanged_view;
  arguments.names_view = view.view != usual.view;
  if (opened.is_workspace) arguments.reading = {};
  usual.ranking = name_metrics(*opened.dataset, view.ranking, usual.ranking, arguments);
  name_items_and_steps(*opened.dataset, view, usual, arguments.view);

  std::vector<std::string> words;
  words.reserve(request.files.size());
  for (const std::string& file : request.files)
    words.push_back(file == "-" ? file : std::filesystem::absolute(file).lexically_normal().string());
  std::ranges::copy(spell_options(render, arguments, view, usual), std::back_inserter(words));
  ViewState reached = resolve_view(parse_arguments(render, {}, words).value().view, *opened.dataset, usual, {});
  reached.pictures.base_folder = view.pictures.base_folder;
  if (const std::string rest = view_changes(reached, view); !rest.empty()) words.insert(words.end(), {"--state", rest});

  std::string text = "rankscope render";
  for (const std::string& word : words) text += " " + shell_quoted(word);
  return text;
}

}  // namespace rankscope
