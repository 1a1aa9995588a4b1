// A program written against the header of release 0.1.0, which uses all of it: whole_header INPUTS OUTPUT_FOLDER
// It must keep compiling and passing as it is.

#include <cmath>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <source_location>
#include <stdexcept>

#include <rankscope/rankscope.h>

namespace {

using Names = std::vector<std::string>;
using rankscope::Rankings;

void expect(bool holds, std::source_location place = std::source_location::current()) {
  if (!holds) throw std::logic_error("line " + std::to_string(place.line()) + " does not hold");
}

template <typename Exception, typename Call>
bool throws(const Call& call) try {
  call();
  return false;
} catch (const Exception&) {
  return true;
}

std::string contents(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

Rankings check_loading(const std::string& inputs) {
  const rankscope::ReadOptions reading{.item_columns = {"town"},
                                       .time_column = "year",
                                       .metrics = {"sales"},
                                       .lower_is_better = {"sales"},
                                       .sheet = std::nullopt};
  Rankings towns = Rankings::load({inputs + "/towns.csv"}, reading);
  expect(towns.items() == Names{"Ayr", "Bude", "Cray", "Deal", "=Fife", "Łódź", "Rye, Sussex", "Ely"});
  expect(towns.steps() == Names{"2015", "2016", "2017", "2019", "2020", "2021"});
  expect(towns.metrics() == Names{"sales", "visits", "faults"});
  expect(towns.warnings().empty());
  expect(towns.rank(0, 0) == 3U && towns.rank(1, 5) == 4U && !towns.rank(7, 0));
  expect(throws<std::out_of_range>([&] { towns.rank(8, 0); }));

  expect(Rankings::load({inputs + "/sheets.zip"}, {{}, {}, {}, {}, "small.csv"}).items() == Names{"X", "Y"});
  expect(!Rankings::load({inputs + "/repeats.csv"}, {{"first", "last"}, "season"}).warnings().empty());
  expect(Rankings::load({inputs + "/every-field.rankscope"}, {}).items() == towns.items());
  expect(throws<std::runtime_error>([&] { Rankings::load({inputs + "/missing.csv"}); }));
  expect(throws<std::runtime_error>([&] { Rankings::load({}); }));
  return towns;
}

void check_analysis(const Rankings& towns, const Rankings& filtered) {
  const auto distances = &Rankings::distances;  // an overload would break this
  expect(towns.distances().size() == 64 && towns.distances()[0] == 0);
  expect(std::abs(towns.distances()[1] - 0.6085418F) < 1e-6F);
  expect(std::abs((towns.*distances)(0)[1] - 0.86839503F) < 1e-6F);

  const rankscope::ProjectOptions usual;
  expect(usual.perplexity == 30 && usual.seed == 1 && !usual.window);
  const std::vector<rankscope::Place> places = towns.project({.perplexity = 2, .seed = 5, .window = 1});
  expect(places.size() == 8 && towns.project().size() == 8);
  for (const auto& [x, y, cluster] : places) expect(std::isfinite(x) && std::isfinite(y) && cluster >= 1);
  expect(throws<std::runtime_error>([&] { towns.project({0}); }));

  // A workspace's filters do not narrow these.
  expect(filtered.distances().size() == 64 && filtered.project().size() == 8);
}

void check_pictures(const Rankings& towns, const std::string& folder) {
  const rankscope::RenderOptions usual;
  expect(usual.width == 1920 && usual.height == 1080 && !usual.view && !usual.top && !usual.title && !usual.is_dark);
  towns.render(folder + "/a.pdf");
  expect(contents(folder + "/a.pdf").starts_with("%PDF"));
  towns.render(folder + "/a.svg", {.view = "rank",
                                   .width = 640,
                                   .height = 400,
                                   .top = 3,
                                   .highlight = {"Ayr"},
                                   .title = "Three towns",
                                   .is_dark = true});
  for (const char* part : {"Three towns", "Ayr", "width=\"640\"", "#14171c"})
    expect(contents(folder + "/a.svg").find(part) != std::string::npos);
  towns.render(folder + "/all.svg", {.top = 0});
  for (const char* view :
       {"gap", "score", "colorslope", "heatmap", "ensemble", "density", "table", "projection", "dashboard"}) {
    std::filesystem::remove(folder + "/a.png");
    towns.render(folder + "/a.png", {view, 320, 200});
    expect(contents(folder + "/a.png").substr(1, 3) == "PNG");
  }
  expect(throws<std::runtime_error>([&] { towns.render(folder + "/a.png", {"sideways"}); }));
  expect(throws<std::runtime_error>([&] { towns.render(folder + "/a.png", {.width = 1}); }));
  expect(throws<std::runtime_error>([&] { towns.render(folder + "/a.png", {.highlight = {"Nowhere"}}); }));
  expect(throws<std::runtime_error>([&] { towns.render(folder + "/a.txt"); }));
}

}  // namespace

int main(int argc, char** argv) try {
  expect(argc == 3 && rankscope::version().find('.') != std::string::npos);
  const std::string inputs = argv[1];
  const Rankings towns = check_loading(inputs);
  const std::vector<Rankings> copies(2, towns);
  expect(&copies[1].items() == &towns.items());
  check_analysis(copies[0], Rankings::load({inputs + "/every-field.rankscope"}));
  check_pictures(towns, argv[2]);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
