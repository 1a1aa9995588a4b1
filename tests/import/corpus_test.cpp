// Reads the files of corpus/, with all the weights and then without each: see corpus/README.md.

#include <bit>
#include <filesystem>
#include <ranges>
#include <regex>
#include <sstream>

#include <fmt/format.h>

#include "engine/data/ranking.h"
#include "tests/import/importing.h"
#include "tests/support/files.h"

namespace rankscope::testing {
namespace {

struct CorpusCase {
  std::string title;
  std::vector<std::string> paths;
  ImportOptions options;
  std::string label;
};

class Corpus : public ::testing::Test {
 protected:
  void SetUp() override {
    for (const char* name : {"layouts", "items", "metrics", "aggregates"}) {
      std::istringstream lines(read_file(source_path(fmt::format("tests/import/corpus/{}.txt", name))));
      for (std::string line; std::getline(lines, line);) take_line(line);
    }
  }

  void take_line(const std::string& line) {
    const std::string rest = line.substr(line.find(' ') + 1);
    if (line.starts_with("# ")) {
      cases.push_back({rest});
      parts.clear();
    } else if (line.starts_with("file: ") || line.starts_with("sheet: ")) {
      parts.emplace_back(rest, "");
    } else if (line.starts_with("metrics: ")) {
      cases.back().options.metrics = {rest};
    } else if (line.starts_with("=> ")) {
      cases.back().label = rest;
      std::filesystem::create_directory(folder.path(std::to_string(cases.size())));
      if (parts[0].first.find('.') == std::string::npos) parts = {{"data.xlsx", book_of(parts)}};
      for (const auto& [name, text] : parts)
        cases.back().paths.push_back(folder.write(fmt::format("{}/{}", cases.size(), name), text));
    } else if (!line.empty()) {
      if (parts.empty()) parts.emplace_back("data.csv", "");
      parts.back().second += line + "\n";
    }
  }

  static std::string reading_of(const CorpusCase& each, const Weights& weights) {
    ImportReport report;
    Progress progress;
    try {
      const Dataset dataset = import_files(each.paths, each.options, report, progress, {}, weights);
      const RankingOptions options = default_ranking_options(dataset);
      const Ranking ranking = rank_dataset(dataset, options);
      std::vector<std::string> leaders;
      for (const EntryIndex entry : ranking.standings(dataset.step_count() - 1) | std::views::take(3))
        leaders.push_back(dataset.item_names[dataset.entry_item[entry]]);
      return fmt::format("{}, {}{}, {}: {}", describe_ranking(dataset, options), dataset.steps[0].label,
                         dataset.step_count() > 1 ? " to " + dataset.steps.back().label : "", dataset.item_count(),
                         fmt::join(leaders, ", "));
    } catch (const Error& error) {
      return report.question ? "asks" : error.what();
    }
  }

  ScratchFolder folder;
  std::vector<CorpusCase> cases;
  std::vector<std::pair<std::string, std::string>> parts;
};

TEST_F(Corpus, IsReadAsLabelled) {
  EXPECT_GT(cases.size(), 70U);
  for (const CorpusCase& each : cases) EXPECT_EQ(reading_of(each, {}), each.label) << each.title;
}

TEST_F(Corpus, NeedsEveryWeight) {
  using Numbers = std::array<double, sizeof(Weights) / sizeof(double)>;
  const std::string header = read_file(source_path("engine/import/weights.h"));
  const std::regex field("\n  double (\\w+) =");
  std::vector<std::string> needless;
  std::size_t index = 0;
  for (std::sregex_iterator name(header.begin(), header.end(), field); name != std::sregex_iterator();
       ++name, ++index) {
    auto numbers = std::bit_cast<Numbers>(Weights());
    const bool is_factor = index < sizeof(LayoutFactors) / sizeof(double);
    numbers.at(index) = is_factor ? 1 : 0;
    const auto is_misread = [&](const CorpusCase& each) {
      return reading_of(each, std::bit_cast<Weights>(numbers)) != reading_of(each, {});
    };
    if (std::ranges::none_of(cases, is_misread)) needless.push_back(name->str(1));
  }
  EXPECT_EQ(index, Numbers().size());
  EXPECT_THAT(needless, IsEmpty());
}

}  // namespace
}  // namespace rankscope::testing
