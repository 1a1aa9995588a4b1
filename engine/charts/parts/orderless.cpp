#include "engine/charts/parts/orderless.h"

namespace rankscope {
namespace {

constexpr const char* why_no_order = "The steps are conditions, and this view would suggest an order among them.";

class OrderlessChart final : public Chart {
 public:
  OrderlessChart(Model& model, Typesetter& type, const ChartSpec& spec) : Chart(model, type, spec) {
    set_plot(lay_out_frame("", {}), 0, 0, 0, 0);
  }

  void draw(Scene& scene) const override {
    draw_frame(scene, "Ranked " + ranked_how() + ".");
    draw_excuse(scene,
                std::string(why_no_order) + " If they do follow one another, read the file with --steps-are times.");
  }
};

}  // namespace

const ViewType& as_drawn(const ViewType& type, const Dataset& dataset) {
  static const ViewType orderless{.name = "orderless",
                                  .make_chart = construct<OrderlessChart>,
                                  .advice = "The views Tests, Heatmap and Table suit conditions",
                                  .why_mute = [](Model&, const ViewState&) { return std::string(why_no_order); }};
  return type.needs_order && dataset.steps_are_conditions ? orderless : type;
}

}  // namespace rankscope
