#pragma once

#include "engine/charts/compose.h"
#include "engine/session/open.h"
#include "tests/support/datasets.h"
#include "tests/support/files.h"

namespace rankscope::testing {

// A dataset with all that it takes to lay out its charts.
struct Studio {
  explicit Studio(Dataset data)
      : model(std::make_shared<const Dataset>(std::move(data))), view(default_view_state(dataset())) {}
  // A file in datasets/.
  explicit Studio(const std::string& bundled) : Studio(open_bundled(bundled)) {}

  const Dataset& dataset() const { return model.dataset(); }
  ItemIndex item(const std::string& name) const {
    const std::vector<std::string>& names = dataset().item_names;
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) throw std::out_of_range(name);
    return found - names.begin();
  }
  EntryIndex entry(const std::string& name, StepIndex step) const {
    return dataset().find_entry(item(name), step).value();
  }

  template <typename Kind>
  Kind chart() {
    return Kind(model, type, {.view = view, .bounds = Rect::of_size(size), .projection = projection});
  }
  Scene scene() { return compose_picture(model, type, view, size, 1, projection); }
  void project() {
    Progress progress;
    projection = std::make_shared<const Projection>(
        project_all_items(dataset(), *model.ranking(view.ranking), view.likeness, {}, progress));
  }

  Model model;
  ViewState view;
  Typesetter type;
  glm::ivec2 size{1400, 800};
  SharedProjection projection;

 private:
  explicit Studio(const Session& opened) : model(opened.model), view(opened.view()) {}

  static Session open_bundled(const std::string& name) {
    ImportReport report;
    Progress progress;
    return open_session({{source_path("datasets/" + name)}}, report, progress);
  }
};

template <typename Kind>
std::vector<Kind> marks_of(const Scene& scene) {
  std::vector<Kind> marks;
  for (const Layer& layer : scene.layers) {
    for (const Mark& mark : layer.marks) {
      if (const auto* kind = std::get_if<Kind>(&mark)) marks.push_back(*kind);
    }
  }
  return marks;
}

inline std::vector<std::string> texts_of(const Scene& scene) {
  std::vector<std::string> texts;
  for (const Text& text : marks_of<Text>(scene)) texts.push_back(text.text);
  return texts;
}

// The inputs that look wrong in other ranking tools: ties, an item seen once, one that leaves the top and returns, a
// hole, a very long name that enters late, values that differ in their last digit, and names in other scripts.
inline Dataset awkward_dataset() {
  Dataset dataset = dataset_of({{{9, 9, 9, 9, 9, 10.02},
                                 {7, 7, 7, 8, 8, 10.01},
                                 {7, 7, 1, 0.5, 7, 10},
                                 {hole, hole, 8, hole, hole, hole},
                                 {hole, hole, hole, 6, 6, 6},
                                 {5, 5, hole, hole, 4, 4},
                                 {2, 3, 4, 3, 2, 1}}});
  dataset.item_names = {"東京", "Łódź", "مصر", "Once", "Llanfairpwllgwyngyll Railway Athletic FC", "<b>R&D</b> %s ##1",
                        "Last"};
  return dataset;
}

}  // namespace rankscope::testing
