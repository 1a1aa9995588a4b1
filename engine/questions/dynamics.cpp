#include "engine/model/change/dynamics.h"

#include "engine/model/change/place_changes.h"
#include "engine/questions/question.h"

namespace rankscope {
namespace {

enum class DynamicsRows { step, position };
constexpr std::array<std::string_view, 2> dynamics_rows_names = {"step", "position"};

struct DynamicsRequest {
  DynamicsRows by = DynamicsRows::step;
};

Frame dynamics_by_step(Session& session, Progress& progress) {
  const auto shared = dynamics_of(session.model, dynamics_key(session.view()), progress);
  const Dynamics& changes = *shared;
  const auto after_first_step = [&](std::uint32_t StepChange::* count) {
    return
        [&changes, count](std::size_t step) { return step > 0 ? std::optional(changes[step].*count) : std::nullopt; };
  };
  Frame frame{.method = std::string("each step's list was compared with the one before by ") + list_measures};
  frame.add("step", session.dataset().steps, &Step::label);
  frame.add("items", changes, &StepChange::items);
  frame.add("entered", indices(changes.size()), after_first_step(&StepChange::entered));
  frame.add("left", indices(changes.size()), after_first_step(&StepChange::left));
  frame.add("flux", changes, &StepChange::flux);
  frame.add("turnover", changes, &StepChange::turnover);
  frame.add("kendall", changes, &StepChange::kendall);
  frame.add("rbo", changes, &StepChange::rbo);
  frame.add("divergence", changes, &StepChange::divergence);
  return frame;
}

Frame dynamics_by_position(Session& session) {
  const auto places = place_changes_of(session.model, session.view().ranking, session.view().filters);
  const StepIndex steps = session.dataset().step_count();
  Frame frame{.method = "it was counted how often each position changed hands, and how many held it"};
  frame.add("position", indices(1, places->size() + 1), std::identity());
  frame.add("change", *places, [&](const PlaceChange& place) { return place.change(steps); });
  frame.add("diversity", *places, [&](const PlaceChange& place) { return place.diversity(steps); });
  return frame;
}

Frame answer_dynamics(Session& session, const DynamicsRequest& request, Progress& progress) {
  require_order(session.dataset(), "changes from one to the next");
  shown_items(session, progress);
  return request.by == DynamicsRows::step ? dynamics_by_step(session, progress) : dynamics_by_position(session);
}

}  // namespace

Question dynamics_question() {
  const Descriptor<DynamicsRequest> by = {
      {.name = "by", .help = "What each row is about", .choices = dynamics_rows_names, .shows_default = true},
      member<&DynamicsRequest::by>};
  return {.name = "dynamics",
          .summary = "Measure how much the list changes at each step, or at each position",
          .result =
              "The columns are step, items, entered, left, flux, turnover, kendall, rbo and divergence. By position, "
              "they are position, change and diversity.",
          .examples = "rankscope dynamics results.csv --top 100\nrankscope dynamics results.csv --by position",
          .answering = {answer_dynamics, {by}},
          .takes = {"alpha"}};
}

}  // namespace rankscope
