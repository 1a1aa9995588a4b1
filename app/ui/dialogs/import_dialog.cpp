#include "app/ui/dialogs/import_dialog.h"

#include <fmt/format.h>

#include "app/ui/platform/widgets.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/session/reading_summary.h"

namespace rankscope {
namespace {

constexpr std::size_t most_preview_columns = 63;  // ImGui's tables end at 64

// The first choice leaves the decision to the importer.
template <typename Value>
void optional_combo(Gui& gui, const char* label, std::optional<Value>& option,
                    const std::vector<std::pair<std::string, Value>>& choices, const char* help,
                    const std::string& detected = "") {
  std::vector<std::string> names = {detected.empty() || option ? "Automatic" : "Automatic: " + detected};
  std::size_t chosen = 0;
  for (const auto& [name, value] : choices) {
    if (option == value) chosen = names.size();
    names.push_back(name);
  }
  if (widgets::name_combo(gui, label, names, chosen, help))
    option = chosen == 0 ? std::nullopt : std::optional(choices[chosen - 1].second);
}

std::string decision_on(const ImportReport& report, std::string_view topic) {
  const auto found = first_where(report.decisions, [&](const auto& decision) { return decision.first == topic; });
  return found ? found->second : "";
}

std::vector<std::pair<std::string, std::string>> as_choices(const std::vector<std::string>& names) {
  return mapped(names, [](const std::string& name) { return std::pair(name, name); });
}

}  // namespace

void ImportDialog::show(OpenRequest request, ImportReport report, std::string error) {
  is_open_ = true;
  request_ = std::move(request);
  request_.options = {};  // it may name steps or items that another reading lacks
  request_.is_remembered = false;
  report_ = std::move(report);
  error_ = std::move(error);
  trial_.reset();
}

void ImportDialog::try_out(OpenRequest request, ImportReport report) {
  show(std::move(request), std::move(report), "");
  start_trial();
}

void ImportDialog::start_trial() {
  trial_.reset();
  trial_ = std::make_unique<OpenJob>(request_, Window::wake);
  has_trial_result_ = false;
}

void ImportDialog::draw_options(Gui& gui) {
  ImportOptions& options = request_.reading;
  optional_combo(gui, "Layout", options.layout,
                 {{"Long: a row for each item and step", Layout::long_rows},
                  {"Wide: steps as columns", Layout::wide},
                  {"Transposed: steps as rows", Layout::transposed},
                  {"Match results", Layout::matches}},
                 "The table's shape (--layout)",
                 report_.columns.empty() ? "" : std::string(layout_name(report_.layout)));
  if (!report_.sheets.empty()) {
    std::vector<std::pair<std::string, std::string>> sheets = as_choices(report_.sheets);
    if (sheets.size() > 1) sheets.emplace_back("All of them, joined", "all");
    optional_combo(gui, "Sheet", options.sheet, sheets, "--sheet", decision_on(report_, "sheet"));
  }
  optional_combo(
      gui, "Encoding", options.encoding,
      as_choices({"UTF-8", "UTF-16", "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254",
                  "windows-1256", "ISO-8859-2", "macintosh", "Shift_JIS", "GB18030", "Big5", "EUC-KR"}),
      "--encoding", decision_on(report_, "encoding"));
  optional_combo(gui, "Delimiter", options.delimiter,
                 {{"Comma", ','}, {"Semicolon", ';'}, {"Tab", '\t'}, {"Bar", '|'}, {"Space", ' '}}, "--delimiter",
                 decision_on(report_, "delimiter"));
  optional_combo(gui, "Decimal mark", options.decimal, {{"Point", '.'}, {"Comma", ','}}, "--decimal",
                 decision_on(report_, "decimal mark"));
  optional_combo(gui, "Dates", options.dates, {{"Day first", DateOrder::dmy}, {"Month first", DateOrder::mdy}},
                 "How to read 01/02/2020 (--dates)");
  std::vector<std::pair<std::string, std::size_t>> lines = {{"None", 0}};
  for (std::size_t line = 1; line <= 30; ++line) lines.emplace_back(fmt::format("Line {}", line), line);
  optional_combo(gui, "Header", options.header_line, lines, "The line that names the columns (--header)");
  optional_combo(gui, "Spellings", options.spellings,
                 {{"Keep them apart", Spellings::distinct}, {"Merge them", Spellings::merge}},
                 "Names that differ only in case or spacing (--spellings)");
  if (report_.layout == Layout::transposed) {
    optional_combo(gui, "Headers name", options.column_names,
                   {{"An item", ColumnNaming::item},
                    {"A metric, then an item", ColumnNaming::metric_and_item},
                    {"An item, then a metric", ColumnNaming::item_and_metric}},
                   "--column-names");
  }
  if (report_.layout == Layout::matches) {
    optional_combo(gui, "Points", options.points,
                   {{"3 for a win", {3, 1, 0}}, {"2 for a win", {2, 1, 0}}, {"1 for a win", {1, 0.5, 0}}}, "--points");
    optional_combo(gui, "Ties", options.tiebreak,
                   {{"Goal difference", TieBreak::goal_difference}, {"Head to head", TieBreak::head_to_head}},
                   "--tiebreak");
    return;
  }
  optional_combo(gui, "Repeated rows", options.duplicates,
                 {{"Keep the first", Duplicates::first},
                  {"Keep the last", Duplicates::last},
                  {"Add them up", Duplicates::sum},
                  {"Average them", Duplicates::mean}},
                 "Several rows for one item and step (--duplicates)");
  optional_combo(gui, "Zeros", options.zeros, {{"Are values", Zeros::value}, {"Mean absent", Zeros::absent}},
                 "Before an item's first other value and after its last (--zeros)");
  optional_combo(gui, "Totals", options.aggregates, {{"Rank them too", Aggregates::keep}},
                 "World, regions, averages and sample sizes (--aggregates)");
  optional_combo(gui, "Units", options.units, {{"Compare as written", Units::ignore}},
                 "Values such as 50 MB and 1.5 GB (--units)");
  widgets::checkbox(gui, "The values are ranks already", options.ranks, "--ranks");
  bool lower_is_better = options.lower_is_better == std::vector<std::string>{"all"};
  if (widgets::checkbox(gui, "Lower values are better", lower_is_better, "--lower-is-better all")) {
    options.lower_is_better.assign(lower_is_better ? 1 : 0, "all");
    options.higher_is_better.clear();
  }
}

void ImportDialog::draw_outcome(Gui& gui) {
  if (!error_.empty()) widgets::paragraph(gui, error_, gui.theme().bad, 8);
  for (const std::string& warning : report_.warnings) widgets::paragraph(gui, "Warning: " + warning, gui.theme().ink);
  for (const std::string& note : report_.notes) widgets::paragraph(gui, "Note: " + note, gui.theme().ink);
  const auto line = [&](std::string_view topic, const std::string& text) {
    widgets::text(gui, fmt::format("{}: {}", topic, text), gui.theme().muted, Gui::Face::small);
  };
  if (error_.empty()) line("cells", describe_tally(report_.cells));
  for (const LeftOutCells& cells : report_.cells.left_out) line("left out", describe_left_out(cells));
  for (const auto& [topic, decision] : report_.decisions) line(topic, decision);
}

void ImportDialog::assign_role(const std::string& column, ColumnRole role) {
  ImportOptions& options = request_.reading;
  // Ctrl adds a column to the item's name.
  if (role == ColumnRole::item && ImGui::GetIO().KeyCtrl && options.item_columns.empty()) {
    for (const ColumnReport& other : report_.columns) {
      if (other.role == ColumnRole::item) options.item_columns.push_back(other.name);
    }
  } else if (role == ColumnRole::item && !ImGui::GetIO().KeyCtrl) {
    options.item_columns.clear();
  }
  std::erase(options.item_columns, column);
  if (options.time_column == column) options.time_column.reset();
  options.roles.erase(column);
  if (role != ColumnRole::metric) {
    std::erase(options.metrics, column);
    std::erase(options.lower_is_better, column);
    std::erase(options.higher_is_better, column);
  }
  if (role == ColumnRole::item) {
    options.item_columns.push_back(column);
  } else if (role == ColumnRole::time) {
    options.time_column = column;
  } else {
    options.roles[column] = role;
  }
}

void ImportDialog::draw_role(Gui& gui, const ColumnReport& column) {
  std::vector<ColumnRole> roles = {ColumnRole::item, ColumnRole::time, ColumnRole::metric, ColumnRole::attribute,
                                   ColumnRole::ignored};
  std::size_t chosen = std::find(roles.begin(), roles.end(), column.role) - roles.begin();
  if (chosen == roles.size()) roles.push_back(column.role);
  const auto names = mapped(roles, [](ColumnRole role) { return std::string(role_name(role)); });
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (widgets::name_combo(gui, "", names, chosen, "What this column is. Ctrl adds a second column to the item's name."))
    assign_role(column.name, roles[chosen]);
  gui.note_control("role of " + column.name);
}

void ImportDialog::draw_preview(Gui& gui) {
  if (report_.columns.empty()) return;
  // Wide files are shown a page of columns at a time.
  const std::size_t pages = (report_.columns.size() + most_preview_columns - 1) / most_preview_columns;
  std::size_t page = std::min<std::size_t>(ImGui::GetStateStorage()->GetInt(ImGui::GetID("page")), pages - 1);
  if (pages > 1) {
    std::vector<std::string> names;
    for (std::size_t first = 0; first < report_.columns.size(); first += most_preview_columns) {
      names.push_back(
          fmt::format("{} to {}", first + 1, std::min(first + most_preview_columns, report_.columns.size())));
    }
    if (widgets::name_combo(gui, "Columns", names, page, "Which columns to show"))
      ImGui::GetStateStorage()->SetInt(ImGui::GetID("page"), static_cast<int>(page));
  }
  const std::size_t first = page * most_preview_columns;
  const auto count = static_cast<int>(std::min(most_preview_columns, report_.columns.size() - first));
  if (!ImGui::BeginTable("cells", count,
                         ImGuiTableFlags_ScrollX | ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg |
                             ImGuiTableFlags_BordersOuter | ImGuiTableFlags_BordersInnerV))
    return;
  for (int column = 0; column < count; ++column) ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, 118);
  ImGui::TableSetupScrollFreeze(0, 1);
  ImGui::TableNextRow();
  for (int column = 0; column < count; ++column) {
    if (!ImGui::TableNextColumn()) continue;
    ImGui::PushID(column);
    ImGui::AlignTextToFramePadding();
    widgets::text(gui, report_.columns[first + column].name, gui.theme().ink, Gui::Face::strong);
    draw_role(gui, report_.columns[first + column]);
    ImGui::PopID();
  }
  for (const std::vector<std::string>& row : report_.preview) {
    ImGui::TableNextRow(0, ImGui::GetTextLineHeightWithSpacing());
    for (std::size_t column = first; column < first + count; ++column) {
      if (!ImGui::TableNextColumn() || column >= row.size()) continue;
      widgets::text(gui, row[column],
                    report_.columns[column].role == ColumnRole::ignored ? gui.theme().muted : gui.theme().ink);
    }
  }
  ImGui::EndTable();
}

std::unique_ptr<OpenJob> ImportDialog::draw(Gui& gui) {
  if (!widgets::begin_dialog(gui, "How the data is read", {1120, 720}, is_open_)) return nullptr;
  if (is_reading() && trial_->job().is_done()) {
    has_trial_result_ = true;
    error_ = trial_->job().error();
    // A reading that fails before it has any cells keeps the old ones, through which it can be put right.
    if (!trial_->report().columns.empty()) report_ = trial_->report();
  }
  ImGui::SameLine(0, 12);
  widgets::text(gui, list_names(request_.files, 2), gui.theme().muted);

  const ImportOptions before = request_.reading;
  const bool is_from_pipe = contains(request_.files, "-");
  const float upper_height = std::min(330.0F, ImGui::GetContentRegionAvail().y * 0.5F);
  ImGui::BeginDisabled(is_from_pipe);
  ImGui::BeginChild("options", {340, upper_height});
  draw_options(gui);
  ImGui::EndChild();
  ImGui::SameLine(0, 20);
  ImGui::BeginChild("outcome", {0, upper_height});
  draw_outcome(gui);
  ImGui::EndChild();
  ImGui::BeginChild("preview", {0, -ImGui::GetFrameHeightWithSpacing() - 2});
  draw_preview(gui);
  ImGui::EndChild();
  ImGui::EndDisabled();

  const float buttons_left = ImGui::GetWindowWidth() - 20 - 3 * 90 - 14;
  const bool is_usable = trial_ && has_trial_result_ && error_.empty();
  ImGui::AlignTextToFramePadding();
  std::string state = is_from_pipe ? "Standard input cannot be read again." : "";
  if (is_reading()) state = widgets::describe_progress(trial_->job().progress());
  if (is_usable) state = describe_reading(trial_->session()) + ". Using this reading starts the view afresh.";
  widgets::text(gui, state, gui.theme().ink, Gui::Face::body, buttons_left - 30);
  ImGui::SameLine(buttons_left);
  if (widgets::button(gui, "Reset", "Leave every decision to the importer", widgets::Tone::normal, !is_from_pipe, 90))
    request_.reading = {};
  ImGui::SameLine();
  if (widgets::button(gui, "Close", "Keep the data that is open", widgets::Tone::normal, true, 90)) is_open_ = false;
  ImGui::SameLine();
  std::unique_ptr<OpenJob> accepted;
  if (widgets::button(gui, "Use this", "Open the data as it is read here", widgets::Tone::primary, is_usable, 90)) {
    accepted = std::move(trial_);
    is_open_ = false;
  }

  if (!is_open_) trial_.reset();
  if (is_open_ && request_.reading != before) start_trial();
  widgets::end_dialog(is_open_);
  return accepted;
}

}  // namespace rankscope
