#include "app/ui/dialogs/readings_dialog.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include <fmt/format.h>
#include <imgui.h>

#include "app/ui/document/remembered_readings.h"
#include "app/ui/platform/widgets.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/session/catalog.h"
#include "engine/session/reading_summary.h"

namespace rankscope {
namespace {

constexpr float choices_width_px = 230;
constexpr float column_gap_px = 18;
constexpr float answer_width_px = 290;
constexpr float answer_height_px = 118;

void draw_leaders(Gui& gui, const Session& session) {
  const std::size_t steps = ImGui::GetContentRegionAvail().x > 420 ? 3 : 2;
  const std::vector<std::vector<std::string>> rows = preview_reading(session, 8, steps);
  const auto columns = static_cast<int>(rows[0].size());
  if (!ImGui::BeginTable("leaders", columns, ImGuiTableFlags_RowBg | ImGuiTableFlags_BordersOuter)) return;
  for (int column = 0; column < columns; ++column)
    ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthStretch, column == 0 ? 2.0F : 1.0F);
  for (const std::vector<std::string>& row : rows) {
    ImGui::TableNextRow(0, ImGui::GetTextLineHeightWithSpacing());
    for (const std::string& cell : row) {
      ImGui::TableNextColumn();
      widgets::text(gui, cell, &row == rows.data() ? gui.theme().muted : gui.theme().ink);
    }
  }
  ImGui::EndTable();
}

void draw_outcome(Gui& gui, const Session& session) {
  widgets::heading(gui, "Who leads at the last step");
  widgets::paragraph(gui, describe_reading(session) + ".", gui.theme().ink, 3);
  draw_leaders(gui, session);
  const std::string folder = std::filesystem::path(session.source->request.files[0]).remove_filename();
  const auto draw_each = [&](const std::vector<std::string>& messages, Color color) {
    for (const std::string& message : messages)
      widgets::paragraph(gui, message.substr(message.starts_with(folder) ? folder.size() : 0), color, 5);
  };
  draw_each(session.source->report.warnings, gui.theme().bad);
  draw_each(session.source->report.notes, gui.theme().muted);
}

// Returns the index of the name that was clicked. Only the rows in sight are laid out.
template <typename IsChosen>
std::optional<std::size_t> draw_names(Gui& gui, const std::vector<std::string>& names, IsChosen is_chosen) {
  std::optional<std::size_t> clicked;
  widgets::rows_in_sight(names.size(), [&](int row) {
    if (widgets::name_row(gui, row, {.name = names[row], .is_selected = is_chosen(row)})) clicked = row;
    gui.note_control("choose " + names[row]);
  });
  return clicked;
}

// Whether an entry of --rows chooses among these lists.
auto names_column_of(const ListChoice& list) {
  return [column = ascii_lower(list.column)](const auto& row) { return ascii_lower(row.first) == column; };
}

void draw_metric_choice(Gui& gui, const Session& shown, ImportOptions& reading) {
  const std::vector<ActiveMetric>& active = shown.view().ranking.metrics;
  const std::vector<std::string> names = shown.dataset().metric_names();
  widgets::heading(gui, "Rank by");
  const auto lower = std::ranges::count_if(active, &ActiveMetric::lower_is_better);
  int direction = lower == 0 ? 0 : lower == std::ssize(active) ? 1 : -1;
  constexpr std::array directions = {"Highest first", "Lowest first"};
  constexpr std::array helps = {"As for points (--higher-is-better)", "As for ranks and times (--lower-is-better)"};
  if (widgets::segments(gui, directions, helps, direction)) {
    reading.lower_is_better = reading.higher_is_better = {};
    for (const ActiveMetric& each : active)
      (direction == 1 ? reading.lower_is_better : reading.higher_is_better).push_back(names[each.metric]);
  }
  ImGui::BeginChild("names");
  const auto is_active = [&](std::uint32_t metric) { return contains(active, metric, &ActiveMetric::metric); };
  if (const std::optional<std::size_t> metric = draw_names(gui, names, is_active)) {
    reading.metrics = {names[*metric]};
    // Lists are found by the ranks, so under another metric they would be mixed unless one is named.
    for (const ListChoice& list : shown.source->report.lists) {
      if (std::ranges::none_of(reading.rows, names_column_of(list))) reading.rows.emplace_back(list.column, list.open);
    }
  }
  ImGui::EndChild();
}

void draw_list_choice(Gui& gui, const ListChoice& list, ImportOptions& reading) {
  widgets::text(gui, "List: " + list.column, gui.theme().ink, Gui::Face::strong);
  ImGui::BeginChild("names");
  if (const auto chosen =
          draw_names(gui, list.values, [&](std::size_t row) { return list.values[row] == list.open; })) {
    std::erase_if(reading.rows, names_column_of(list));
    reading.rows.emplace_back(list.column, list.values[*chosen]);
  }
  ImGui::EndChild();
}

void draw_other_readings(Gui& gui, const std::vector<OtherReading>& others, ImportOptions& reading) {
  widgets::heading(gui, "Or instead");
  for (std::size_t index = 0; index < others.size(); ++index) {
    const ImVec2 corner = ImGui::GetCursorPos();
    widgets::paragraph(gui, others[index].meaning, gui.theme().accent, 4);
    const float height = ImGui::GetItemRectSize().y;
    ImGui::SetCursorPos(corner);
    const std::string name = fmt::format("reading {}", index + 1);
    if (ImGui::InvisibleButton(name.c_str(), {choices_width_px, std::max(height, 1.0F)}))
      reading = others[index].options;
    if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    gui.note_control(name);
    widgets::hint(others[index].flags.c_str());
  }
}

}  // namespace

bool wants_review(const Source& source) {
  const ImportReport& report = source.report;
  const std::vector<std::string>& files = source.request.files;
  if (source.is_workspace || !source.can_be_read_again() || find_bundled(files[0])) return false;
  const bool has_decided =
      report.has_chosen_metric || report.has_unmatched_names || !report.other_readings.empty() || !report.notes.empty();
  // An answer that no longer fitted the files has been dropped.
  return has_decided && !source.request.is_remembered &&
         (source.request.reading == ImportOptions() || !remembered_reading(files));
}

void ReadingsDialog::show(const Source& open) {
  close();
  is_open_ = true;
  request_ = open.request;
  request_.options = {};  // it may name steps or items that another reading lacks
  request_.is_remembered = false;
  report_ = open.report;
}

void ReadingsDialog::ask(std::shared_ptr<OpenJob> failed) {
  close();
  is_open_ = true;
  request_ = failed->request();
  request_.is_remembered = false;
  report_ = failed->report();
  result_ = std::move(failed);
}

void ReadingsDialog::close() {
  is_open_ = false;
  trial_.reset();
  result_.reset();
}

void ReadingsDialog::draw_choices(Gui& gui, const Session& shown) {
  ImGui::BeginChild("metrics", {choices_width_px, 0});
  draw_metric_choice(gui, shown, request_.reading);
  ImGui::EndChild();

  const std::vector<OtherReading> others = filtered(report_.other_readings, std::not_fn(&OtherReading::is_list));
  if (const std::size_t parts = report_.lists.size() + !others.empty(); parts > 0) {
    ImGui::SameLine(0, column_gap_px);
    ImGui::BeginChild("lists", {choices_width_px, 0});
    const float height = ImGui::GetContentRegionAvail().y / static_cast<float>(parts) - ImGui::GetStyle().ItemSpacing.y;
    for (std::size_t index = 0; index < report_.lists.size(); ++index) {
      ImGui::BeginChild(fmt::format("list {}", index).c_str(), {0, height});
      draw_list_choice(gui, report_.lists[index], request_.reading);
      ImGui::EndChild();
    }
    if (!others.empty()) draw_other_readings(gui, others, request_.reading);
    ImGui::EndChild();
  }

  ImGui::SameLine(0, column_gap_px);
  ImGui::BeginChild("outcome");
  draw_outcome(gui, shown);
  ImGui::EndChild();
}

void ReadingsDialog::draw_question(Gui& gui, const ReadingQuestion& question) {
  widgets::paragraph(gui, question.text, gui.theme().ink);
  const float room = ImGui::GetContentRegionAvail().x + column_gap_px;
  const auto across = static_cast<std::size_t>(std::max(1.0F, room / (answer_width_px + column_gap_px)));
  for (std::size_t index = 0; index < question.choices.size(); ++index) {
    const OtherReading& choice = question.choices[index];
    if (index % across > 0) ImGui::SameLine(0, column_gap_px);
    const std::string name = fmt::format("answer {}", index + 1);
    ImGui::BeginChild(name.c_str(), {room / static_cast<float>(across) - column_gap_px, answer_height_px}, true,
                      ImGuiWindowFlags_NoScrollbar);
    widgets::paragraph(gui, choice.meaning, gui.theme().ink, 2);
    widgets::paragraph(gui, choice.preview, gui.theme().muted, 2);
    ImGui::SetCursorPosY(answer_height_px - ImGui::GetFrameHeight() - 8);
    if (widgets::button(gui, "Use this", "Read the data this way", widgets::Tone::normal, true, 84))
      request_.reading = choice.options;
    gui.note_control(name);
    ImGui::SameLine(0, 10);
    widgets::text(gui, choice.flags, gui.theme().muted, Gui::Face::small);
    ImGui::EndChild();
  }
}

bool ReadingsDialog::draw_buttons(Gui& gui, bool is_usable, Requests& requests) {
  constexpr float button_px = 90;
  requests.choose_columns |= widgets::button(gui, "Choose the columns myself",
                                             "Every reading option, over the file's cells", widgets::Tone::quiet);
  ImGui::SameLine();
  if (report_.has_sources) {
    requests.match_names |= widgets::button(gui, "Match names", "Find the items that the sources spell differently",
                                            report_.has_unmatched_names ? widgets::Tone::normal : widgets::Tone::quiet);
    ImGui::SameLine();
  }
  if (is_reading())
    widgets::text(gui, widgets::describe_progress(trial_->job().progress()), gui.theme().muted, Gui::Face::small, 160);
  ImGui::SameLine(ImGui::GetWindowWidth() - 20 - 3 * button_px - 2 * ImGui::GetStyle().ItemSpacing.x);
  if (widgets::button(gui, "Reset", "Leave every decision to the importer", widgets::Tone::normal,
                      request_.reading != ImportOptions(), button_px))
    request_.reading = {};
  ImGui::SameLine();
  if (widgets::button(gui, "Close", "Keep the data that is open, and ask again next time (Esc)", widgets::Tone::normal,
                      true, button_px))
    is_open_ = false;
  ImGui::SameLine();
  return widgets::button(gui, result_ ? "Open" : "Keep this",
                         "Go on with this reading, and remember it for these files", widgets::Tone::primary, is_usable,
                         button_px);
}

std::shared_ptr<OpenJob> ReadingsDialog::draw(Gui& gui, const Session& open, Requests& requests) {
  if (!widgets::begin_dialog(gui, "What is ranked", {1040, 560}, is_open_)) return nullptr;
  bool is_accepted = false;
  if (trial_ && trial_->job().is_done()) {
    const bool was_question = report_.question.has_value();
    result_ = std::exchange(trial_, nullptr);
    report_ = result_->report();
    is_accepted = was_question && result_->job().error().empty() && !wants_review(*result_->session().source);
  }
  ImGui::SameLine(0, 12);
  widgets::text(gui, list_names(request_.files, 2), gui.theme().muted);
  ImGui::Separator();

  const ImportOptions before = request_.reading;
  const std::string error = result_ ? result_->job().error() : "";
  ImGui::BeginChild("body", {0, -ImGui::GetFrameHeightWithSpacing() - 8});
  if (report_.question) {
    draw_question(gui, *report_.question);
  } else if (!error.empty()) {
    widgets::paragraph(gui, error, gui.theme().bad, 10);
  } else {
    draw_choices(gui, result_ ? result_->session() : open);
  }
  ImGui::EndChild();
  ImGui::Separator();
  is_accepted |= draw_buttons(gui, error.empty() && !is_reading(), requests);

  std::shared_ptr<OpenJob> accepted = is_accepted ? result_ : nullptr;
  if (is_accepted && !accepted) remember_reading(request_);
  if (is_accepted || requests.choose_columns || requests.match_names || !is_open_) {
    close();
  } else if (request_.reading != before) {
    trial_.reset();
    trial_ = std::make_shared<OpenJob>(request_, Window::wake);
  }
  widgets::end_dialog(is_open_);
  return accepted;
}

}  // namespace rankscope
