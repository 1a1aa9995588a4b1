#include <unordered_map>

#include "engine/analysis/distances.h"
#include "engine/api/call.h"
#include "engine/api/state.h"
#include "engine/core/error.h"
#include "engine/render/headless_context.h"
#include "engine/session/aliases.h"
#include "engine/session/csv_export.h"
#include "engine/session/distance_file.h"
#include "engine/session/info.h"
#include "engine/session/open.h"
#include "engine/session/pattern_queries.h"
#include "engine/view_options/view_options.h"
#include "engine/workspace/projection_options.h"

namespace rankscope {
namespace {

// `keep` gets the session, on the thread that opened it.
void open_for_call(OpenRequest request, Call call, const std::function<void(Session, Progress&)>& keep) {
  request.reading = call.parse(reading_options());
  request.view = call.take(view_options());
  request.projection = call.take(projection_options());
  call.run([&](Progress& progress) {
    ImportReport report;
    keep(open_session(std::move(request), report, progress), progress);
    for (const std::string& warning : report.warnings) call.warn(warning);
  });
}

// It refers to `column` and to `codes`.
MemoryColumn view_of(const Rankings::Column& column, std::vector<std::int32_t>& codes) {
  if (const auto* const numbers = std::get_if<std::vector<double>>(&column.cells))
    return {column.name, MemoryNumbers{*numbers}};
  MemoryLabels texts;
  std::unordered_map<std::string_view, std::int32_t> code_of;
  for (const std::string& text : std::get<std::vector<std::string>>(column.cells)) {
    const auto [known, is_new] = code_of.try_emplace(text, texts.labels.size());
    if (is_new) texts.labels.push_back(text);
    codes.push_back(known->second);
  }
  texts.codes = codes;
  return {column.name, std::move(texts)};
}

std::vector<std::string> names_of(const Dataset& dataset, const std::vector<ItemIndex>& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const ItemIndex item : items) names.push_back(dataset.item_names[item]);
  return names;
}

std::vector<Rankings::Score> named_scores(const Dataset& dataset, const std::vector<ScoredItem>& scored) {
  std::vector<Rankings::Score> scores;
  scores.reserve(scored.size());
  for (const ScoredItem& each : scored) scores.push_back({dataset.item_names[each.item], each.value});
  return scores;
}

}  // namespace

std::string version() { return RANKSCOPE_VERSION; }

Rankings::Rankings(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Rankings Rankings::open(const std::vector<std::string>& paths, const Options& options, const Watcher& watcher) {
  if (paths.empty()) throw Error("no file was named");
  std::shared_ptr<const State> state;
  open_for_call({paths}, {options, watcher}, [&](Session session, Progress& progress) {
    state = std::make_shared<const State>(std::move(session), progress);
  });
  return Rankings(state);
}

Rankings Rankings::from_columns(std::vector<Column> columns, const Options& options, const Watcher& watcher) {
  auto table = std::make_shared<MemoryTable>(MemoryTable{"data"});
  std::vector<std::vector<std::int32_t>> codes(columns.size());
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (columns[index].name.empty()) columns[index].name = "column " + std::to_string(index + 1);
    table->columns.push_back(view_of(columns[index], codes[index]));
  }
  std::shared_ptr<const State> state;
  open_for_call({.table = std::move(table)}, {options, watcher}, [&](Session session, Progress& progress) {
    state = std::make_shared<const State>(std::move(session), progress);
  });
  return Rankings(state);
}

std::vector<Rankings::Alias> Rankings::aliases(const std::vector<std::string>& paths, const Options& options,
                                               const Watcher& watcher) {
  Call call(options, watcher);
  const OpenRequest request{paths, call.parse(reading_options())};
  std::vector<Alias> found;
  call.run([&](Progress& progress) {
    for (const auto& [from, to, similarity] : find_aliases(request, progress)) found.push_back({from, to, similarity});
  });
  return found;
}

Rankings Rankings::generate(const Options& options) {
  const Watcher nobody;
  Call call(options, nobody);
  const SyntheticOptions synthetic = call.parse(synthetic_options());
  std::shared_ptr<const State> state;
  call.run([&](Progress& progress) { state = std::make_shared<const State>(generate_session(synthetic), progress); });
  return Rankings(state);
}

Rankings Rankings::with(const Options& options, const Watcher& watcher) const {
  std::shared_ptr<const State> state;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    state = std::make_shared<const State>(std::move(session), progress);
  });
  return Rankings(state);
}

Rankings Rankings::with_snapshot(const std::string& name) const {
  Session session = state_->session.fork();
  session.history.edit().add_snapshot(name);
  session.applied.clear();  // they were for this snapshot, not for every slide of a tour
  Progress unwatched;
  return Rankings(std::make_shared<const State>(std::move(session), unwatched));
}

const std::vector<std::string>& Rankings::items() const { return state_->session.dataset().item_names; }
std::vector<std::string> Rankings::steps() const { return state_->session.dataset().step_labels(); }
std::vector<std::string> Rankings::metrics() const { return state_->session.dataset().metric_names(); }
const std::vector<std::string>& Rankings::warnings() const { return state_->session.source->report.warnings; }
std::string Rankings::info() const { return info_json(state_->session); }

std::vector<std::string> Rankings::snapshots() const {
  std::vector<std::string> names;
  for (const Snapshot& snapshot : state_->session.snapshots()) names.push_back(snapshot.name);
  return names;
}

std::vector<std::string> Rankings::shown(const Options& options, const Watcher& watcher) const {
  std::vector<std::string> names;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    names = names_of(session.dataset(), shown_items(session, progress)->items);
  });
  return names;
}

std::vector<Rankings::Row> Rankings::table(const Options& options, const Watcher& watcher) const {
  std::vector<Row> rows;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    for_each_table_row(session, progress, [&](const TableRow& row) {
      rows.push_back({row.step, row.position, row.rank, row.item, row.value, row.spread});
    });
  });
  return rows;
}

std::vector<Rankings::Score> Rankings::similar(const Options& options, const Watcher& watcher) const {
  Call call(options, watcher);
  const SearchRequest request = call.parse(joined({example_options(), count_options()}));
  std::vector<Score> scores;
  call.run_on(state_->session, [&](Session& session, Progress& progress) {
    scores = named_scores(session.dataset(), find_similar(session, request, progress));
  });
  return scores;
}

std::vector<Rankings::Score> Rankings::outliers(const Options& options, const Watcher& watcher) const {
  Call call(options, watcher);
  const SearchRequest request = call.parse(count_options());
  std::vector<Score> scores;
  call.run_on(state_->session, [&](Session& session, Progress& progress) {
    scores = named_scores(session.dataset(), find_unusual(session, request.count, progress));
  });
  return scores;
}

Rankings::Matrix Rankings::distance_matrix(const Options& options, const Watcher& watcher) const {
  Matrix matrix;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    const Compared compared = compare_shown(session, progress);
    matrix = {names_of(session.dataset(), compared.items),
              all_distances(compared.trajectories, compared.window, progress)};
  });
  return matrix;
}

std::vector<Rankings::Dot> Rankings::projection(const Options& options, const Watcher& watcher) const {
  std::vector<Dot> dots;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    const Compared compared = compare_shown(session, progress);
    const SharedProjection layout = project_compared(session, compared, progress);
    for (std::size_t index = 0; index < compared.items.size(); ++index)
      dots.push_back({items()[compared.items[index]], place_in(*layout, index)});
  });
  return dots;
}

Rankings::PatternSet Rankings::patterns(const Options& options, const Watcher& watcher) const {
  PatternSet set;
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    const ShownPatterns shown = patterns_of_shown(session, progress);
    const Sequences& sequences = *shown.patterns->sequences;
    set = {std::string(match_rule_names[static_cast<std::size_t>(sequences.match())]),
           std::string(alignment_names[static_cast<std::size_t>(sequences.timeline().alignment)]),
           shown.patterns->explained, timeline_labels(session.dataset(), *shown.patterns)};
    set.held_out = shown.patterns->held_out.explained;
    set.has_structure = shown.patterns->held_out.beats_chance;
    set.incomplete_steps = incomplete_labels(session.dataset(), *shown.patterns);
    for (const std::uint32_t number : shown.numbers) {
      const Pattern& pattern = shown.patterns->numbered(number);
      if (number == 0) {
        set.cut_off = names_of(session.dataset(), pattern.members);
        continue;
      }
      std::vector<PatternClaim> claims;
      claims.reserve(pattern.claims.size());
      for (const ClaimRange& claim : pattern.claims) claims.push_back({std::string(claim.key), claim.low, claim.high});
      const Bands& bands = pattern.bands;
      std::vector<Score> members;
      members.reserve(pattern.members.size());
      for (const ItemIndex item : pattern.members) members.push_back({items()[item], shown.patterns->distance[item]});
      set.patterns.push_back({number, shown.titles[number], std::move(members),
                              names_of(session.dataset(), pattern.typical),
                              names_of(session.dataset(), pattern.notable), bands.median, bands.inner_low,
                              bands.inner_high, bands.outer_low, bands.outer_high, std::move(claims),
                              pattern.true_share, names_of(session.dataset(), pattern.exceptions), pattern.stability});
    }
  });
  return set;
}

void Rankings::write_distances(const std::string& path, const Options& options, const Watcher& watcher) const {
  Call call(options, watcher);
  const CsvOptions csv = call.parse(csv_options());
  call.run_on(state_->session, [&](Session& session, Progress& progress) {
    rankscope::write_distances(session, path, csv.guard_for(path), progress);
  });
}

void Rankings::export_csv(const std::string& path, const Options& options, const Watcher& watcher) const {
  Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    export_shown(session, path, progress);
  });
}

void Rankings::draw(const std::string& path, const Options& options, const Watcher& watcher) const {
  Call call(options, watcher);
  const RenderRequest request = call.parse(joined({size_options(), device_options(), video_options()}), {path});
  call.keep_off_callers_thread();
  call.run_on(state_->session,
              [&](Session& session, Progress& progress) { rankscope::render(session, request, progress); });
}

std::string Rankings::renderer(const Options& options) {
  const Watcher nobody;
  Call call(options, nobody);
  const RenderRequest request = call.parse(device_options());
  call.keep_off_callers_thread();
  std::string name;
  call.run([&](Progress&) {
    const HeadlessContext context(request.device);
    name = renderer_name();
  });
  return name;
}

void Rankings::save(const std::string& path, const Options& options, const Watcher& watcher) const {
  Call call(options, watcher);
  const SaveOptions saving = call.parse(save_options());
  call.run_on(state_->session,
              [&](Session& session, Progress& progress) { save_with_projection(session, path, saving, progress); });
}

std::string Rankings::saved_contents(const Options& options, const Watcher& watcher) const {
  Call call(options, watcher);
  const SaveOptions saving = call.parse(save_options());
  std::string sentences;
  call.run_on(state_->session,
              [&](Session& session, Progress& progress) { sentences = describe_save(session, saving, progress); });
  return sentences;
}

}  // namespace rankscope
