#include <unordered_map>

#include "engine/analysis/dtw/distances.h"
#include "engine/api/call.h"
#include "engine/api/state.h"
#include "engine/core/error.h"
#include "engine/questions/registry.h"
#include "engine/render/headless_context.h"
#include "engine/session/aliases.h"
#include "engine/session/csv_export.h"
#include "engine/session/distance_file.h"
#include "engine/session/info.h"
#include "engine/session/open.h"

namespace rankscope {
namespace {

// `keep` gets the session, on the thread that opened it.
template <typename Keep>
auto open_for_call(OpenRequest request, Call call, const Keep& keep) {
  request.reading = call.parse(reading_options());
  request.options = call.take_view_options();
  return call.run([&](Progress& progress) {
    ImportReport report;
    Session session = open_session(std::move(request), report, progress);
    for (const std::string& warning : report.warnings) call.warn(warning);
    return keep(session, progress);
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

}  // namespace

std::string version() { return RANKSCOPE_VERSION; }

Rankings::Rankings(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Rankings Rankings::open(const std::vector<std::string>& paths, const Options& options, const Watcher& watcher) {
  if (paths.empty()) throw Error("no file was named");
  return Rankings(open_for_call({paths}, {options, watcher}, State::keep));
}

Rankings Rankings::from_columns(std::vector<Column> columns, const Options& options, const Watcher& watcher) {
  auto table = std::make_shared<MemoryTable>(MemoryTable{"data"});
  std::vector<std::vector<std::int32_t>> codes(columns.size());
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (columns[index].name.empty()) columns[index].name = "column " + std::to_string(index + 1);
    table->columns.push_back(view_of(columns[index], codes[index]));
  }
  return Rankings(open_for_call({.table = std::move(table)}, {options, watcher}, State::keep));
}

std::vector<Rankings::Alias> Rankings::aliases(const std::vector<std::string>& paths, const Options& options,
                                               const Watcher& watcher) {
  Call call(options, watcher);
  const OpenRequest request{paths, call.parse(reading_options())};
  return mapped(call.run([&](Progress& progress) { return find_aliases(request, progress); }),
                [](const rankscope::Alias& alias) { return Alias{alias.from, alias.to, alias.similarity}; });
}

Rankings Rankings::generate(const Options& options) {
  const Watcher nobody;
  Call call(options, nobody);
  const SyntheticOptions synthetic = call.parse(synthetic_options());
  return Rankings(call.run([&](Progress& progress) {
    Session session = generate_session(synthetic);
    return State::keep(session, progress);
  }));
}

Rankings Rankings::with(const Options& options, const Watcher& watcher) const {
  return Rankings(Call(options, watcher).run_on(state_->session, State::keep));
}

Rankings Rankings::with_snapshot(const std::string& name) const {
  return Rankings(Call({}, {}).run_on(state_->session, [&](Session& session, Progress& progress) {
    session.add_snapshot(name);
    return State::keep(session, progress);
  }));
}

Rankings Rankings::with_findings(const Options& options, const Watcher& watcher) const {
  Call call(options, watcher);
  const Answering& findings = question_named("findings").answering;
  const Answerer add_tour = findings.prepare(call.take(findings.flags));
  return Rankings(call.run_on(state_->session, [&](Session& session, Progress& progress) {
    add_tour(session, progress);
    return State::keep(session, progress);
  }));
}

const std::vector<std::string>& Rankings::items() const { return state_->session.dataset().item_names; }
std::vector<std::string> Rankings::steps() const { return state_->session.dataset().step_labels(); }
std::vector<std::string> Rankings::metrics() const { return state_->session.dataset().metric_names(); }
const std::vector<std::string>& Rankings::warnings() const { return state_->session.source->report.warnings; }
std::string Rankings::info() const { return info_json(state_->session); }

std::vector<std::string> Rankings::snapshots() const { return mapped(state_->session.snapshots(), &Snapshot::name); }

std::vector<std::string> Rankings::shown(const Options& options, const Watcher& watcher) const {
  return picked(items(), Call(options, watcher).run_on(state_->session, shown_items)->items);
}

Rankings::Matrix Rankings::distance_matrix(const Options& options, const Watcher& watcher) const {
  return Call(options, watcher).run_on(state_->session, [&](Session& session, Progress& progress) {
    const Compared compared = compare_shown(session, progress);
    return Matrix{picked(items(), compared.items), all_distances(compared.trajectories, compared.window, progress)};
  });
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
  const RenderRequest request = call.parse(render_options(), {path});
  call.keep_off_callers_thread();
  call.run_on(state_->session, [&](Session& session, Progress& progress) { render(session, request, progress); });
}

std::string Rankings::renderer(const Options& options) {
  const Watcher nobody;
  Call call(options, nobody);
  const RenderRequest request = call.parse(device_options());
  call.keep_off_callers_thread();
  return call.run([&](Progress&) {
    const HeadlessContext context(request.device);
    return renderer_name();
  });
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
  return call.run_on(state_->session,
                     [&](Session& session, Progress& progress) { return describe_save(session, saving, progress); });
}

}  // namespace rankscope
