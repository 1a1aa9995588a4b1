// A program written against the header of commit a152247, which uses all that the release before lacks:
// whole_header INPUTS OUTPUT_FOLDER. It must keep compiling and passing as it is.

#include <cmath>
#include <filesystem>
#include <iostream>
#include <source_location>

#include <rankscope/rankscope.h>

namespace {

using Names = std::vector<std::string>;
using rankscope::Rankings;

void expect(bool holds, std::source_location place = std::source_location::current()) {
  if (!holds) throw std::logic_error("line " + std::to_string(place.line()) + " does not hold");
}

void check_opening(const Rankings& songs) {
  const Rankings club = Rankings::from_columns({{"team", Names{"Owls", "Foxes", "Owls", "Foxes"}},
                                                {"year", std::vector<double>{2023, 2023, 2024, 2024}},
                                                {"points", std::vector<double>{30, 25, 28, 34}}});
  const auto [step, position, rank, item, value, spread] = club.table().front();
  expect(step == "2024" && position == 1 && rank == 1 && item == "Foxes" && value == 34 && !spread);
  expect(Rankings::generate({{"items", "5"}, {"steps", "3"}}).items().size() == 5);
  expect(songs.info().find("\"active_metrics\"") != std::string::npos);
  expect(songs.with({{"where", "label=Arc"}}).shown() == Names{"Night Bus", "Low Tide", "Red Kite", "Last Call"});
  expect(songs.with_snapshot("One").snapshots() == Names{"One"});
  expect(songs.with_findings({{"count", "1"}}).snapshots().size() == 1);
}

void check_likeness(const Rankings& songs) {
  const Rankings::Score nearest = songs.similar({{"to", "Night Bus"}, {"count", "1"}}).at(0);
  expect(nearest.item != "Night Bus" && nearest.value >= 0);
  expect(songs.outliers({{"count", "2"}}).size() == 2);
  const Rankings::Matrix matrix = songs.distance_matrix({{"where", "label=Arc"}});
  expect(matrix.items.size() == 4 && matrix.distances.size() == 16);
  const Rankings::Dot dot = songs.projection().at(0);
  expect(dot.item == "Night Bus" && std::isfinite(dot.place.x));

  const Rankings::PatternSet set = songs.patterns({{"count", "3"}, {"match", "shape"}});
  expect(set.match == "shape" && set.align == "calendar" && set.explained > 0.5 && set.patterns.size() == 3);
  const Rankings::PatternGroup& group = set.patterns[0];
  expect(group.number == 1 && !group.name.empty() && !group.members.empty());
  expect(!group.typical.empty() && !group.notable.empty());
  for (const auto& curve : {group.median, group.inner_low, group.inner_high, group.outer_low, group.outer_high})
    expect(curve.size() == set.timeline.size());
}

void check_change(const Rankings& songs) {
  const Rankings::TierMove move = songs.flow({{"tiers", "3,6"}}).at(0);
  expect(move.step == "2011" && move.from == "1-3" && move.to == "1-3" && move.count == 3);
  const Rankings::StepDynamics third = songs.dynamics().at(2);
  expect(third.step == "2012" && third.items == 12 && third.entered == 1U && third.left == 0U);
  expect(std::isfinite(third.flux + third.turnover + third.kendall + third.rbo + third.divergence));
  const Rankings::PositionDynamics first = songs.dynamics_by_position().at(0);
  expect(first.position == 1 && first.change > 0 && first.diversity > 0);
  const Rankings::ListShift shift = songs.shift({{"from", "2010"}});
  expect(shift.from == "2010" && shift.to == "2017" && shift.divergence > 0 && shift.rbo < 1 && shift.kendall < 0);
  const Rankings::Contribution& largest = shift.contributions.at(0);
  expect(!largest.item.empty() && largest.rank_from != largest.rank_to && largest.contribution > 0);
  const Rankings::Story story = songs.findings().at(0);
  expect(!story.kind.empty() && !story.headline.empty() && !story.text.empty());
  expect(story.items.size() + story.steps.size() > 0);
}

void check_files(const Rankings& songs, const std::filesystem::path& folder) {
  std::filesystem::remove_all(folder);
  std::filesystem::create_directories(folder);
  songs.write_distances(folder / "d.csv", {{"spreadsheet", "true"}});
  songs.draw(folder / "a.png", {{"size", "320x200"}, {"device", "software"}});
  expect(exists(folder / "d.csv") && exists(folder / "a.png") && !Rankings::renderer().empty());
  songs.export_csv(folder / "e.csv");
  expect(Rankings::open({folder / "e.csv"}).items() == songs.items());
  songs.with_snapshot("One").save(folder / "w.rankscope");
  Rankings::open({folder / "w.rankscope"}).with_snapshot("Two").save(folder / "w.rankscope");
  expect(Rankings::open({folder / "w.rankscope"}).snapshots() == Names{"One", "Two"});
}

void check_watcher(const Rankings& songs) {
  Names warnings;
  Rankings::Watcher watcher{.on_warning = [&](const std::string& warning) { warnings.push_back(warning); }};
  songs.table({{"only", "Night Bus"}, {"brush", "2010:1-1"}}, watcher);
  expect(warnings.size() == 1);
  watcher.on_progress = [](const std::string& /*stage*/, double /*fraction*/) { return false; };
  try {
    songs.outliers({}, watcher);
  } catch (const Rankings::Stopped&) {
    return;
  }
  expect(false);
}

}  // namespace

int main(int argc, char** argv) try {
  expect(argc == 3);
  const Rankings songs = Rankings::open({std::string(argv[1]) + "/songs.csv"}, {{"item", "song"}});
  check_opening(songs);
  check_likeness(songs);
  check_change(songs);
  check_files(songs, std::filesystem::path(argv[2]) / "a152247");
  check_watcher(songs);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
