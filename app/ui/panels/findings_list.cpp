#include <fmt/format.h>

#include "app/ui/panels/panels.h"
#include "app/ui/platform/widgets.h"
#include "engine/findings/tour.h"

namespace rankscope {
namespace {

constexpr Font finding_headline_font{12.5F, 600};
constexpr Font finding_text_font{12};
constexpr float finding_line_px = 16;
constexpr float finding_padding_px = 6;

// Returns the height below the last line.
float add_wrapped(Gui& gui, Scene& scene, const std::string& text, const Font& font, Color color, const Rect& room) {
  constexpr std::size_t most_lines = 24;
  float y = room.top;
  for (std::string& line : gui.type().wrap(text, font, room.width(), most_lines)) {
    scene.add(Text{std::move(line), {room.left, y + finding_line_px / 2}, font, color});
    y += finding_line_px;
  }
  return y;
}

// The step may have moved on, as it does when the user looks around in the same picture.
bool shows_finding(const ViewState& view, const Finding& finding) {
  const ViewState& own = finding.view;
  return view.view == own.view && view.highlighted == own.highlighted && view.marked_steps == own.marked_steps &&
         view.range_start == own.range_start && view.filters == own.filters;
}

void show_finding(WindowSession& session, const Finding& finding) {
  session.edit() = view_for(finding, session.dataset(), session.view());
  // A data file's own caption credits its source. Any other was written for another picture.
  if (!session.source->is_workspace) session.edit().caption = session.source->unchanged_view.caption;
}

void draw_finding(Gui& gui, WindowSession& session, const Finding& finding, std::size_t number) {
  const Theme& theme = gui.theme();
  const glm::vec2 corner = to_glm(ImGui::GetCursorScreenPos());
  Rect card{corner.x, corner.y, corner.x + std::max(40.0F, ImGui::GetContentRegionAvail().x), corner.y};
  Rect room{card.left + finding_padding_px, card.top + finding_padding_px, card.right - finding_padding_px, card.top};
  Scene words = gui.blank_scene();
  room.top = add_wrapped(gui, words, finding.headline, finding_headline_font, theme.ink, room) + 1;
  card.bottom =
      add_wrapped(gui, words, finding.statement(), finding_text_font, mix(theme.ink, theme.muted, 0.5F), room) +
      finding_padding_px;

  const std::string name = fmt::format("finding {}", number);
  if (ImGui::InvisibleButton(name.c_str(), to_imgui(card.size()))) show_finding(session, finding);
  if (!ImGui::IsItemVisible()) return;
  gui.note_control(name);
  const bool is_hovered = ImGui::IsItemHovered();
  if (is_hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
  if (is_hovered && !finding.items.empty()) session.host.pointing.hovered = Hit{finding.items.front()};

  const bool is_shown = shows_finding(session.view(), finding);
  Scene frame = gui.blank_scene();
  frame.add(Box{card, is_shown ? mix(theme.page, theme.accent, 0.1F) : theme.page, 5});
  frame.add(Box{card, is_shown || is_hovered ? theme.accent : theme.rule, 5, 1});
  gui.paint(std::move(frame));
  gui.paint(std::move(words));
}

// One line in every state, so that the list under it stays where it is.
void draw_findings_header(Gui& gui, WindowSession& session, std::span<const Finding> findings) {
  Worker& worker = session.worker;
  const float width = ImGui::GetContentRegionAvail().x;
  const Job* const job = worker.job(Errand::findings);
  if (worker.is_done(Errand::findings)) {
    const auto is_kept = [&](const Finding& finding) { return has_snapshot_of(session.history.current(), finding); };
    if (widgets::button(gui, "Make snapshots", "Keep each finding as a captioned snapshot, to present with F5",
                        widgets::Tone::normal, !std::ranges::all_of(findings, is_kept), width)) {
      session.take_snapshots_of(findings);
    }
  } else if (job != nullptr && job->gives_no_result()) {
    if (widgets::button(gui, "Look again", "Go on with this search", widgets::Tone::normal, true, width)) {
      worker.forget(Errand::findings);
    } else if (!job->progress().cancelled()) {
      widgets::paragraph(gui, job->error(), gui.theme().muted);
    }
  } else {
    const float right = ImGui::GetCursorPosX() + width;
    ImGui::AlignTextToFramePadding();
    widgets::text(gui, findings.empty() ? "Looking…" : "Looking for more…", gui.theme().muted, Gui::Face::small,
                  width - 54);
    ImGui::SameLine(right - 50);
    if (widgets::button(gui, "Stop", "Cancel this search", widgets::Tone::normal, true, 50))
      worker.stop(Errand::findings);
  }
}

}  // namespace

void draw_findings(Gui& gui, WindowSession& session) {
  const std::span<const Finding> findings = session.findings();
  if (findings.empty() && session.worker.is_done(Errand::findings)) {
    return widgets::note(gui, session.dataset().step_count() < 2 ? "Findings need two steps or more."
                                                                 : "Nothing stands out among the items shown.");
  }
  draw_findings_header(gui, session, findings);
  ImGui::BeginChild("findings");
  for (std::size_t index = 0; index < findings.size(); ++index) draw_finding(gui, session, findings[index], index + 1);
  ImGui::EndChild();
}

}  // namespace rankscope
