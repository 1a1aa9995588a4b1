#include "engine/questions/registry.h"

#include "engine/core/names.h"
#include "engine/session/request_options.h"

namespace rankscope {

// One line for each question: the function in its file that describes it.
// clang-format off
#define RANKSCOPE_QUESTIONS(QUESTION) \
  QUESTION(table_question)            \
  QUESTION(project_question)          \
  QUESTION(similar_question)          \
  QUESTION(outliers_question)         \
  QUESTION(patterns_question)         \
  QUESTION(flow_question)             \
  QUESTION(dynamics_question)         \
  QUESTION(shift_question)            \
  QUESTION(intervals_question)        \
  QUESTION(significance_question)     \
  QUESTION(groups_question)           \
  QUESTION(spells_question)           \
  QUESTION(findings_question)
// clang-format on

#define RANKSCOPE_DECLARE_QUESTION(function) Question function();
#define RANKSCOPE_LIST_QUESTION(function) function(),

RANKSCOPE_QUESTIONS(RANKSCOPE_DECLARE_QUESTION)

const std::vector<Question>& questions() {
  static const std::vector<Question> all = {RANKSCOPE_QUESTIONS(RANKSCOPE_LIST_QUESTION)};
  return all;
}

const Question& question_named(std::string_view name) {
  return questions()[require_name(mapped(questions(), &Question::name), name, "question", "ask")];
}

Answerer prepare_answer(const Question& question, const GivenOptions& given) {
  return [&question, answer = question.answering.prepare(given), settings = question.answering.settings(given)](
             Session& session, Progress& progress) {
    Frame frame = answer(session, progress);
    Json own = settings;
    // What the answer has settled itself.
    if (frame.summary.contains("settings")) own.update(frame.summary["settings"]);
    frame.summary.update(provenance_of(session, flags_of(question), own, frame.method));
    return frame;
  };
}

Flags flags_of(const Question& question) { return joined({question.answering.flags, filter_flags(question.takes)}); }

}  // namespace rankscope
