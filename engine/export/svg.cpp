#include <fmt/format.h>

#include "engine/core/handles.h"
#include "engine/export/png.h"
#include "engine/export/vector_page.h"

namespace rankscope {
namespace {

std::string xml_text(const std::string& text) { return glib_text(g_markup_escape_text(printable(text).c_str(), -1)); }

// To a hundredth of a pixel, in few characters.
double svg_number(float value) { return std::round(value * 100.0) / 100 + 0.0; }

class SvgPage final : public VectorPage {
 public:
  SvgPage(const Scene& scene, Typesetter& type, OutputFile& file) : type_(type), file_(file) {
    put("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{}\" "
        "height=\"{}\" "
        "viewBox=\"0 0 {} {}\" font-family=\"Inter, 'Helvetica Neue', Arial, sans-serif\" stroke-linejoin=\"round\" "
        "style=\"font-variant-ligatures:no-contextual\" xml:space=\"preserve\">\n<g>\n",
        scene.device_size().x, scene.device_size().y, scene.size_px.x, scene.size_px.y);
  }

  void clip(const Rect& rect) override {
    put("</g>\n<clipPath id=\"c{}\"><rect", ++last_id_);
    put_rect(rect);
    put("/></clipPath>\n<g clip-path=\"url(#c{})\">\n", last_id_);
  }

  void rectangle(const Rect& rect, float radius, Color color, float stroke_width) override {
    put("<rect");
    put_rect(rect);
    if (radius > 0) put(" rx=\"{}\"", svg_number(radius));
    if (stroke_width > 0) put(" fill=\"none\" stroke-width=\"{}\"", svg_number(stroke_width));
    put_color(stroke_width > 0 ? "stroke" : "fill", color);
    end_element("/>");
  }

  void fill(const Path& path, Color color) override {
    begin_path(path);
    put_color("fill", color);
    end_element("/>");
  }

  void fill(const Path& path, const Gradient& gradient) override {
    put(R"(<linearGradient id="g{}" gradientUnits="userSpaceOnUse" x1="{}" y1="{}" x2="{}" y2="{}">)", ++last_id_,
        svg_number(gradient.from.x), svg_number(gradient.from.y), svg_number(gradient.to.x), svg_number(gradient.to.y));
    for (const auto& [share, color] : gradient.stops) {
      put(R"(<stop offset="{:.4g}" stop-color="#{:02x}{:02x}{:02x}")", share, color.red, color.green, color.blue);
      if (color.alpha < 255) put(" stop-opacity=\"{:.3g}\"", color.alpha / 255.0);
      put("/>");
    }
    put("</linearGradient>");
    begin_path(path);
    put(" fill=\"url(#g{})\"", last_id_);
    end_element("/>");
  }

  void stroke(const Path& path, Color color, float width, float dash_period) override {
    begin_path(path);
    put(R"( fill="none" stroke-width="{}")", svg_number(width));
    put_color("stroke", color);
    if (dash_period > 0)
      put(" stroke-dasharray=\"{} {}\"", svg_number(0.6F * dash_period), svg_number(0.4F * dash_period));
    end_element(dash_period > 0 ? "/>" : " stroke-linecap=\"round\"/>");
  }

  void text(const Text& text) override {
    put(R"(<text x="{}" y="{}" font-size="{}")", svg_number(text.anchor_px.x), svg_number(text.baseline_px()),
        svg_number(text.font.size_px));
    if (text.font.weight != 400) put(" font-weight=\"{}\"", text.font.weight);
    if (text.align != Align::left) put(" text-anchor=\"{}\"", text.align == Align::centre ? "middle" : "end");
    if (text.font.tabular) put(" style=\"font-variant-numeric:tabular-nums\"");
    put_color("fill", text.color);
    if (text.halo.alpha > 0) {
      put_color("stroke", text.halo);
      put(R"( stroke-width="{}" paint-order="stroke")", svg_number(2 * text.halo_px()));
    }
    const bool is_figure = text.font.tabular && text.align == Align::right &&
                           text.text.find_first_not_of("0123456789.,:") == std::string::npos;
    put(">{}", is_figure ? placed_digits(text) : xml_text(text.text));
    end_element("</text>");
  }

  void image(const Rect& rect, const Image& image) override {
    // libxml2, which many viewers use, refuses an attribute of over 10 MB, and base 64 adds a third.
    constexpr double most_bytes = 7e6;
    std::string png = encode_png(image);
    for (double side = std::max(image.width, image.height); static_cast<double>(png.size()) > most_bytes;) {
      side *= 0.9 * std::sqrt(most_bytes / static_cast<double>(png.size()));
      png = encode_png(shrink_image(image, static_cast<int>(side)));
    }
    const std::unique_ptr<char, void (*)(void*)> base64(
        g_base64_encode(reinterpret_cast<const guchar*>(png.data()), png.size()), g_free);
    put("<image");
    put_rect(rect);
    put(R"( preserveAspectRatio="none" xlink:href="data:image/png;base64,{}")", base64.get());
    end_element("/>");
  }

  void finish() override { end_element("</g>\n</svg>"); }

 private:
  // Many viewers ignore tabular-nums, and a column of figures would then be ragged: so each digit is given its place.
  std::string placed_digits(const Text& figure) const {
    if (figure.text.size() < 3) return figure.text;
    std::string spans;
    for (std::size_t index = 0; index < figure.text.size(); ++index) {
      const float centre = figure.anchor_px.x - type_.width_px(figure.text.substr(index), figure.font) +
                           type_.width_px(figure.text.substr(index, 1), figure.font) / 2;
      spans += fmt::format(R"(<tspan x="{}" text-anchor="middle">{}</tspan>)", svg_number(centre), figure.text[index]);
    }
    return spans;
  }

  template <typename... Values>
  void put(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(element_), format, std::forward<Values>(values)...);
  }

  void end_element(std::string_view ending) {
    put("{}\n", ending);
    file_.write({element_.data(), element_.size()});
    element_.clear();
  }

  void put_rect(const Rect& rect) {
    put(R"( x="{}" y="{}" width="{}" height="{}")", svg_number(rect.left), svg_number(rect.top),
        svg_number(std::max(0.0F, rect.width())), svg_number(std::max(0.0F, rect.height())));
  }

  void put_color(std::string_view property, Color color) {
    put(" {}=\"#{:02x}{:02x}{:02x}\"", property, color.red, color.green, color.blue);
    if (color.alpha < 255) put(" {}-opacity=\"{:.3g}\"", property, color.alpha / 255.0);
  }

  // Relative coordinates are shorter. They are differences of rounded points, so no error builds up.
  void begin_path(const Path& path) {
    const auto hundredths = [](glm::vec2 point) {
      return glm::dvec2(std::round(point.x * 100.0), std::round(point.y * 100.0));
    };
    glm::dvec2 pen = hundredths(path.start);
    put("<path d=\"M{} {}", pen.x / 100, pen.y / 100);
    for (const Path::Piece& piece : path.pieces) {
      const glm::dvec2 end = (hundredths(piece.end) - pen) / 100.0;
      if (piece.controls) {
        const glm::dvec2 first = (hundredths(piece.controls->first) - pen) / 100.0;
        const glm::dvec2 second = (hundredths(piece.controls->second) - pen) / 100.0;
        put("c{} {} {} {} {} {}", first.x, first.y, second.x, second.y, end.x, end.y);
      } else if (end.y != 0) {
        put("l{} {}", end.x, end.y);
      } else if (end.x != 0) {
        put("h{}", end.x);
      }
      pen = hundredths(piece.end);
    }
    put("\"");
  }

  Typesetter& type_;
  OutputFile& file_;
  fmt::memory_buffer element_;
  int last_id_ = 0;
};

}  // namespace

std::unique_ptr<VectorPage> make_svg_page(const Scene& scene, Typesetter& type, OutputFile& file) {
  return std::make_unique<SvgPage>(scene, type, file);
}

}  // namespace rankscope
