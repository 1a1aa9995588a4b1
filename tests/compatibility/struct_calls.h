#pragma once

// The calls of release 0.1.0 that took structs, each written as its upgrade step in CHANGELOG.md says. That release's
// program then shows that the steps give what the calls gave.

#include <algorithm>

#include <rankscope/rankscope.h>

namespace upgraded {

using rankscope::Place;
using rankscope::version;

struct ReadOptions {
  std::vector<std::string> item_columns;
  std::optional<std::string> time_column;
  std::vector<std::string> metrics;
  std::vector<std::string> lower_is_better;
  std::optional<std::string> sheet;
};

struct ProjectOptions {
  double perplexity = 30;
  std::uint64_t seed = 1;
  std::optional<std::uint32_t> window;
};

struct RenderOptions {
  std::optional<std::string> view;
  int width = 1920;
  int height = 1080;
  std::optional<std::uint32_t> top;
  std::vector<std::string> highlight;
  std::optional<std::string> title;
  std::optional<bool> is_dark;
};

class Rankings : public rankscope::Rankings {
 public:
  static Rankings load(const std::vector<std::string>& paths, const ReadOptions& reading = {}) {
    Options options;
    add_list(options, "item", reading.item_columns);
    add_list(options, "metrics", reading.metrics);
    add_list(options, "lower-is-better", reading.lower_is_better);
    if (reading.time_column) options.emplace_back("time", *reading.time_column);
    if (reading.sheet) options.emplace_back("sheet", *reading.sheet);
    return {open(paths, options)};
  }

  std::optional<std::uint32_t> rank(std::size_t item, std::size_t step) const {
    const std::vector<Row> rows = table({{"at", steps().at(step)}, {"only", items().at(item)}});
    return rows.empty() ? std::nullopt : std::optional(rows[0].rank);
  }

  std::vector<float> distances(std::optional<std::uint32_t> window = std::nullopt) const {
    return distance_matrix(of_all_items(window)).distances;
  }

  std::vector<Place> project(const ProjectOptions& how = {}) const {
    Options options = of_all_items(how.window);
    options.insert(options.end(), {{"perplexity", std::to_string(how.perplexity)}, {"seed", std::to_string(how.seed)}});
    const std::vector<Dot> dots = projection(options);
    std::vector<Place> places(dots.size());
    std::ranges::transform(dots, places.begin(), &Dot::place);
    return places;
  }

  void render(const std::string& path, const RenderOptions& picture = {}) const {
    Options options = {{"size", std::to_string(picture.width) + "x" + std::to_string(picture.height)}};
    if (picture.view) options.emplace_back("view", *picture.view);
    if (picture.top > 0U) options.emplace_back("top", std::to_string(*picture.top));
    if (picture.title) options.emplace_back("title", *picture.title);
    if (picture.is_dark) options.emplace_back("theme", *picture.is_dark ? "dark" : "light");
    for (const std::string& name : picture.highlight) options.emplace_back("highlight", name);
    draw(path, options);
  }

 private:
  Rankings(rankscope::Rankings opened) : rankscope::Rankings(std::move(opened)) {}

  static void add_list(Options& options, const char* name, const std::vector<std::string>& columns) {
    std::string list;
    for (const std::string& column : columns) list.append(list.empty() ? "" : ",").append(column);
    if (!list.empty()) options.emplace_back(name, list);
  }

  // That release compared shapes.
  static Options of_all_items(std::optional<std::uint32_t> window) {
    Options options = {{"state", R"({"filters": {"where": [], "top": 0, "brushes": [], "lasso": null}})"},
                       {"match", "shape"}};
    if (window) options.emplace_back("window", std::to_string(*window));
    return options;
  }
};

}  // namespace upgraded
