#include "engine/session/aliases.h"

#include <algorithm>
#include <cmath>

#include "engine/core/error.h"
#include "engine/core/ranges.h"
#include "engine/import/import.h"
#include "engine/session/open.h"

namespace rankscope {
namespace {

// By their latest ranks, best first.
std::vector<std::string> ranked_names(const Dataset& dataset, const RankingOptions& options, Progress& progress) {
  const Ranking ranking = rank_dataset(dataset, options, progress);
  std::vector<std::pair<std::uint32_t, ItemIndex>> latest;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    EntryIndex end = dataset.item_begin[item + 1];
    while (end > dataset.item_begin[item] && !ranking.is_ranked(end - 1)) --end;
    if (end > dataset.item_begin[item]) latest.emplace_back(ranking.position[end - 1], item);
  }
  std::ranges::sort(latest);
  return mapped(latest, [&](const auto& each) { return dataset.item_names[each.second]; });
}

}  // namespace

std::vector<Alias> find_aliases(const OpenRequest& request, Progress& progress) {
  std::vector<std::vector<std::string>> sources = files_by_source(request.files);
  if (sources.size() == 1) {
    sources.clear();
    for (const std::string& file : request.files) sources.push_back({file});
  }
  OpenRequest own{.reading = request.reading};
  if (sources.size() > 1) {
    // These may name what only one source has.
    for (const auto names : {&ImportOptions::metrics, &ImportOptions::lower_is_better, &ImportOptions::higher_is_better,
                             &ImportOptions::exclude, &ImportOptions::join_files})
      (own.reading.*names).clear();
  }
  std::vector<std::shared_ptr<const Session>> sessions;
  for (const std::vector<std::string>& files : sources) {
    own.files = files;
    ImportReport report;
    sessions.push_back(std::make_shared<const Session>(open_session(own, report, progress)));
  }
  return find_aliases(sessions, progress);
}

std::vector<Alias> find_aliases(std::span<const std::shared_ptr<const Session>> sessions, Progress& progress) {
  std::vector<std::vector<std::string>> sources;
  for (const std::shared_ptr<const Session>& session : sessions) {
    const RankingOptions& ranking = session->view().ranking;
    if (sessions.size() > 1) sources.push_back(ranked_names(session->dataset(), ranking, progress));
    for (std::size_t slot = 0; sessions.size() == 1 && slot < ranking.metrics.size(); ++slot)
      sources.push_back(ranked_names(session->dataset(), {{ranking.metrics[slot]}}, progress));
  }
  if (sources.size() < 2)
    throw UsageError("aliases compares sources: name two files or more, or one that has a column of sources");
  std::vector<Alias> aliases = suggest_aliases(sources, progress);
  for (Alias& alias : aliases) alias.similarity = std::round(alias.similarity * 100) / 100;
  return aliases;
}

}  // namespace rankscope
