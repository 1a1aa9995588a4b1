#include "engine/session/csv_export.h"

#include "engine/core/error.h"
#include "engine/core/text_formats.h"
#include "engine/export/csv.h"
#include "engine/session/inputs.h"

namespace rankscope {
namespace {

// What the importer makes of the export without a declaration. Only trying it can tell, since it goes by the cells.
std::optional<Dataset> read_back_plain(const Dataset& dataset, std::span<const ItemIndex> items, Progress& progress) {
  std::string text;
  CsvWriter csv([&](std::string_view row) { text += row; }, FormulaGuard::on);
  progress.begin("Checking", items.size());
  write_export(dataset, items, "", csv, progress);
  try {
    ImportReport report;
    Dataset read = import_bytes("export.csv", text, {}, report, progress);
    // Such as zeros that it takes for holes.
    if (!report.cells.left_out.empty() || !report.notes.empty()) return std::nullopt;
    return read;
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::vector<Step> steps_of_items(const Dataset& dataset, std::span<const ItemIndex> items) {
  std::vector<bool> is_used(dataset.step_count());
  for (const ItemIndex item : items) {
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry)
      is_used[dataset.entry_step[entry]] = true;
  }
  const auto has_entries = [&](StepIndex step) -> bool { return is_used[step]; };
  return picked(dataset.steps, filtered(index_list(dataset.step_count()), has_entries));
}

// Only their spacing matters, and not the unit of their times.
bool are_same_steps(const std::vector<Step>& a, const std::vector<Step>& b) {
  const auto share_of = [](const Step& step, const std::vector<Step>& all) {
    return all.size() < 2 ? 0 : (step.time - all.front().time) / (all.back().time - all.front().time);
  };
  return std::ranges::equal(a, b, [&](const Step& first, const Step& second) {
    return first.label == second.label && std::abs(share_of(first, a) - share_of(second, b)) < 1e-9;
  });
}

Declaration declare(const Dataset& dataset, const RankingOptions& ranking) {
  const std::vector<std::string> headers = export_headers(dataset);
  const auto columns = std::span(headers).subspan(2);
  const auto metric_columns = columns.subspan(dataset.attributes.size());
  Declaration declaration{.percentiles = ranking.percentiles,
                          .combine = ranking.combine,
                          .has_conditions = dataset.steps_are_conditions,
                          .text = {columns.begin(), metric_columns.begin()}};
  for (const ActiveMetric& active : ranking.metrics)
    declaration.ranked_by.emplace_back(metric_columns[active.metric], active.weight);
  for (std::uint32_t metric = 0; metric < dataset.metrics.size(); ++metric) {
    const ActiveMetric active = as_activated(dataset, ranking, metric);
    const std::string& column = declaration.numbers.emplace_back(metric_columns[metric]);
    if (active.lower_is_better) declaration.lowest_first.push_back(column);
    if (keeps_given_ranks(dataset, active)) declaration.ranks.push_back(column);
    if (!dataset.metrics[metric].band_ends.empty()) declaration.band_ends[column] = dataset.metrics[metric].band_ends;
    if (dataset.metrics[metric].is_duration) declaration.durations.push_back(column);
  }
  return declaration;
}

// Empty if the export needs none.
std::string declaration_for(const Dataset& dataset, const RankingOptions& ranking, std::span<const ItemIndex> items,
                            Progress& progress) {
  if (items.empty()) return "";
  std::size_t rows = 0;
  for (const ItemIndex item : items) rows += dataset.item_begin[item + 1] - dataset.item_begin[item];
  const std::optional<Dataset> read = read_back_plain(dataset, items, progress);
  const bool has_same_rows = read && read->item_count() == items.size() && read->entry_count() == rows;
  Declaration declaration = declare(dataset, ranking);
  if (std::vector<Step> steps = steps_of_items(dataset, items); !has_same_rows || !are_same_steps(steps, read->steps))
    declaration.steps = std::move(steps);
  std::string header = header_of(declaration);
  const bool is_needless = has_same_rows && read->tie_order.empty() == dataset.tie_order.empty() &&
                           header == header_of(declare(*read, default_ranking_options(*read)));
  return is_needless ? "" : header;
}

void check_export(const Session& session, const std::string& path) {
  require_not_input(path, session);
  require_name_for(TextFormat::csv, path);
}

void write_export_file(const Dataset& dataset, std::span<const ItemIndex> items, const std::string& declaration,
                       const std::string& path, Progress& progress) {
  OutputFile file(path);
  CsvWriter csv(file, FormulaGuard::on);
  // A progress line would mingle with rows that go to the terminal.
  progress.begin(path == "-" ? "" : "Writing", items.size());
  write_export(dataset, items, declaration, csv, progress);
  file.commit();
}

}  // namespace

void export_shown(Session& session, const std::string& path, Progress& progress) {
  check_export(session, path);
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  const std::vector<ItemIndex> items =
      select_items(dataset, *session.model.ranking(view.ranking, progress), view.filters, Unranked::kept).items;
  if (items.empty()) session.warn("no item passes the filters");
  write_export_file(dataset, items, declaration_for(dataset, view.ranking, items, progress), path, progress);
}

void export_generated(const Session& session, const std::string& path, Progress& progress) {
  check_export(session, path);
  write_export_file(session.dataset(), all_items(session.dataset()), "", path, progress);
}

}  // namespace rankscope
