#include "app/ui/platform/gui.h"

#include <backends/imgui_impl_opengl3.h>

namespace rankscope {
namespace {

void apply_style(const Theme& theme) {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {14, 10};
  style.FramePadding = {8, 4};
  style.ItemSpacing = {7, 6};
  style.ItemInnerSpacing = {6, 4};
  style.CellPadding = {8, 3};
  style.ScrollbarSize = 10;
  style.GrabMinSize = 10;
  style.WindowBorderSize = style.ChildBorderSize = style.PopupBorderSize = 1;
  style.FrameRounding = style.GrabRounding = style.ChildRounding = style.ScrollbarRounding = 5;
  style.PopupRounding = style.WindowRounding = 8;
  style.DisabledAlpha = 0.4F;

  const Color field = mix(theme.panel, theme.rule, 0.3F);
  const auto set = [&](Color color, std::initializer_list<ImGuiCol> uses) {
    for (const ImGuiCol use : uses) style.Colors[use] = ImGui::ColorConvertU32ToFloat4(to_imgui(color));
  };
  set(theme.ink, {ImGuiCol_Text});
#if IMGUI_VERSION_NUM >= 19200
  set(theme.ink, {ImGuiCol_InputTextCursor});
#endif
  set(theme.muted, {ImGuiCol_TextDisabled});
  set(theme.page, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  set({}, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow, ImGuiCol_TableRowBg, ImGuiCol_NavHighlight});
  set(mix(theme.panel, theme.rule, 0.65F),
      {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_TableBorderStrong, ImGuiCol_TableBorderLight});
  set(field, {ImGuiCol_FrameBg, ImGuiCol_Button});
  set(mix(theme.panel, theme.rule, 0.55F), {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered});
  set(theme.rule, {ImGuiCol_ButtonActive, ImGuiCol_ScrollbarGrab});
  set(theme.muted, {ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
  set(theme.accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
  set(theme.accent.faded(0.18F), {ImGuiCol_Header});
  set(theme.accent.faded(0.11F), {ImGuiCol_HeaderHovered});
  set(theme.accent.faded(0.28F), {ImGuiCol_HeaderActive, ImGuiCol_TextSelectedBg});
  set(theme.panel, {ImGuiCol_TableHeaderBg, ImGuiCol_TableRowBgAlt});
  set(rgb(0x0a0d12).faded(0.38F), {ImGuiCol_ModalWindowDimBg});
}

}  // namespace

void Gui::begin_frame(ThemeName theme, float scale, double now) {
  if (std::exchange(theme_, theme) != theme) apply_style(theme_of(theme));
  scale_ = scale;
  fonts_.prepare(scale);
  device_size_ = window_.device_size();

  ImGuiIO& io = ImGui::GetIO();
  // The backend multiplies this by the scale and rounds down, which at 1.75 can lose a pixel and blur everything.
  io.DisplaySize = to_imgui(size_px() + 0.01F);
  io.DisplayFramebufferScale = {scale, scale};
  io.DeltaTime = static_cast<float>(std::clamp(now - std::exchange(now_, now), 1e-4, 1.0));
  input_ = feed_imgui(window_.events(), scale);
  painters_.clear();
  controls_.clear();
  ImGui::NewFrame();
}

void Gui::end_frame() {
  ImGui::Render();
  window_.set_cursor(ImGui::GetMouseCursor());
  const Color backdrop = theme().panel;
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glDisable(GL_SCISSOR_TEST);
  glClearColor(backdrop.red / 255.0F, backdrop.green / 255.0F, backdrop.blue / 255.0F, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void Gui::paint(const Rect& area_px, std::function<void(const Target&, const Rect&)> painter, bool above_everything) {
  const glm::ivec2 corner(std::lround(area_px.left * scale_), std::lround(area_px.top * scale_));
  const glm::ivec2 size = Scene{.size_px = area_px.size(), .scale = scale_}.device_size();
  const Target target{
      .viewport_corner = {corner.x, device_size_.y - corner.y - size.y}, .tile = {.size = size}, .scale = scale_};
  painters_.emplace_back([=, draw = std::move(painter)](const ImVec4& clip) {
    draw(target, {clip.x - area_px.left, clip.y - area_px.top, clip.z - area_px.left, clip.w - area_px.top});
  });
  const auto run = [](const ImDrawList*, const ImDrawCmd* command) {
    (*static_cast<std::function<void(const ImVec4&)>*>(command->UserCallbackData))(command->ClipRect);
  };
  ImDrawList& list = above_everything ? *ImGui::GetForegroundDrawList() : *ImGui::GetWindowDrawList();
  list.AddCallback(run, &painters_.back());
  list.AddCallback(ImDrawCallback_ResetRenderState, nullptr);  // NOLINT(performance-no-int-to-ptr): ImGui's marker
  // ImGui 1.86 asserts if a dialog's list ends with a callback, so something unseen follows.
  list.PrimReserve(6, 4);
  list.PrimRect({0, 0}, {0, 0}, 0);
}

void Gui::paint(Scene scene, bool above_everything) {
  auto painter = [this, own = std::move(scene)](const Target& target, const Rect& clip_px) mutable {
    for (Layer& layer : own.layers) layer.clip = layer.clip.clipped(clip_px);
    renderer_.draw(own, target);
  };
  paint(Rect::of_size(size_px()), std::move(painter), above_everything);
}

void Gui::note_control(const std::string& name) {
  const ImVec2 low = ImGui::GetItemRectMin();
  const ImVec2 high = ImGui::GetItemRectMax();
  if (ImGui::IsItemVisible()) controls_[name] = {low.x, low.y, high.x, high.y};
}

std::optional<Rect> Gui::control(const std::string& name) const {
  const auto found = controls_.find(name);
  return found == controls_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace rankscope
