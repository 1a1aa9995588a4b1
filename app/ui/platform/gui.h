#pragma once

#include <deque>
#include <functional>
#include <map>

#include <imgui.h>

#include "app/ui/platform/fonts.h"
#include "app/ui/platform/imgui_context.h"
#include "app/ui/platform/window.h"
#include "engine/render/renderer.h"
#include "engine/style/theme.h"
#include "engine/text/search.h"

namespace rankscope {

inline ImVec2 to_imgui(glm::vec2 point) { return {point.x, point.y}; }
inline glm::vec2 to_glm(ImVec2 point) { return {point.x, point.y}; }
inline ImU32 to_imgui(Color color) { return IM_COL32(color.red, color.green, color.blue, color.alpha); }

// Dear ImGui, restyled, and its link to our renderer. It works in layout pixels, as charts do.
class Gui {
 public:
  static constexpr Font body_font{Fonts::em_px[0]};
  using Face = Fonts::Face;
  // What has been typed into the drop-down list that is open.
  struct ListSearch {
    NameSearch names;
    std::string query;
    std::vector<std::uint32_t> matches;
  };

  Gui(Window& window, DrawingPath drawing) : window_(window), renderer_(type_, drawing) {}

  void begin_frame(ThemeName theme, float scale, double now);
  void end_frame();

  // Draws with our renderer at this point of the current ImGui window's drawing. The target shows `area_px`, and
  // `clip_px` is in its coordinates.
  void paint(const Rect& area_px, std::function<void(const Target& target, const Rect& clip_px)> painter,
             bool above_everything = false);
  // A scene in the window's coordinates.
  void paint(Scene scene, bool above_everything = false);
  Scene blank_scene() const { return {.size_px = size_px(), .scale = scale_}; }

  // Remembers where the last control lies, so that tests can aim the real pointer at it.
  void note_control(const std::string& name);
  std::optional<Rect> control(const std::string& name) const;
  const std::map<std::string, Rect>& controls() const { return controls_; }

  const FrameInput& input() const { return input_; }
  const Theme& theme() const { return theme_of(*theme_); }
  ImguiContext& context() { return context_; }
  Fonts& fonts() { return fonts_; }
  glm::vec2 size_px() const { return glm::vec2(device_size_) / scale_; }
  float scale() const { return scale_; }
  double now() const { return now_; }
  Typesetter& type() { return type_; }
  Renderer& renderer() { return renderer_; }
  std::optional<ListSearch>& list_search() { return list_search_; }
  // What has been typed into the text fields that are being edited.
  std::map<ImGuiID, std::string>& drafts() { return drafts_; }

 private:
  Window& window_;
  Typesetter type_;
  Renderer renderer_;
  Fonts fonts_;
  ImguiContext context_;
  FrameInput input_;
  std::optional<ThemeName> theme_;
  glm::ivec2 device_size_{};
  float scale_ = 0;
  double now_ = 0;

  std::deque<std::function<void(const ImVec4&)>> painters_;
  std::map<std::string, Rect> controls_;
  std::optional<ListSearch> list_search_;
  std::map<ImGuiID, std::string> drafts_;
};

}  // namespace rankscope
