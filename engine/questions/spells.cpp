#include "engine/model/membership/spells.h"

#include "engine/questions/question.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

Json describe_survival_point(const SurvivalPoint& point) {
  return {{"duration", point.duration}, {"survival", point.survival}, {"low", point.low},          {"high", point.high},
          {"at_risk", point.at_risk},   {"ended", point.ended},       {"censored", point.censored}};
}

Frame answer_spells(Session& session, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  require_order(dataset, "spells");
  shown_items(session, progress);
  const auto spells = spells_of(session.model, view, view.within);
  Frame frame{
      .summary = {{"unit", spells->unit},
                  {"median", spells->survival.median},
                  {"curve", mapped(spells->survival.curve, describe_survival_point)}},
      .rows_key = "spells",
      .method = fmt::format("a spell was an unbroken run of steps {}, and the lengths in {} of those whose start is "
                            "known were summarised by the Kaplan–Meier estimate, censored where the data ends",
                            describe_top(view.within), plural_of(spells->unit))};
  const auto label_of = [&](StepIndex Spell::* end) {
    return [&dataset, end](const Spell& spell) -> std::string_view { return dataset.steps[spell.*end].label; };
  };
  frame.add_items("item", session.model.shared_dataset(), spells->all, &Spell::item);
  frame.add("start", spells->all, label_of(&Spell::first));
  frame.add("end", spells->all, label_of(&Spell::last));
  frame.add("steps", spells->all, &Spell::steps);
  frame.add("duration", spells->all, &Spell::duration);
  frame.add("cut_off", spells->all, [](const Spell& spell) {
    return spell.lacks_start ? spell.lacks_end ? "both" : "start" : spell.lacks_end ? "end" : "";
  });
  return frame;
}

}  // namespace

Question spells_question() {
  return {.name = "spells",
          .summary = "List who held the top, from when to when, and how long such spells last",
          .result =
              "The columns are item, start, end, steps, duration and cut_off. The JSON, which is a data frame's "
              "`attrs`, adds the Kaplan–Meier curve and its median.",
          .examples = "rankscope spells results.csv --within 10",
          .answering = answer_spells,
          .takes = {"within", "level"}};
}

}  // namespace rankscope
