#include "python/native/questions.h"

#include <map>
#include <mutex>

#include <unistd.h>

#include "engine/analysis/distances.h"
#include "engine/options/apply.h"
#include "engine/options/json_fields.h"
#include "engine/session/change_queries.h"
#include "engine/session/csv_export.h"
#include "engine/session/finding_queries.h"
#include "engine/session/request_options.h"
#include "python/native/frames.h"

namespace rankscope::python {
namespace {

// A fork of the session, with the call's options applied.
struct Asked {
  Session session;
  const std::string& subject;
  const GivenOptions& options;
  Progress& progress;

  template <typename Owner>
  Owner parse(const Descriptors<Owner>& descriptors, Owner owner = {}) const {
    apply_options(descriptors, options, owner);
    return owner;
  }
  std::uint32_t count() const { return parse(count_options()).count; }

  SharedSession keep() {
    session.on_warning = nullptr;
    return {std::make_shared<const Session>(std::move(session))};
  }
};

template <Frame (*make)(Session&, Progress&)>
Answer framed(Asked& asked) {
  return make(asked.session, asked.progress);
}

Answer similar(Asked& asked) {
  const SearchRequest request = asked.parse(joined({example_options(), count_options()}));
  return scores_frame(find_similar(asked.session, request, asked.progress), "distance");
}

Answer outliers(Asked& asked) {
  return scores_frame(find_unusual(asked.session, asked.count(), asked.progress), "score");
}

Answer findings(Asked& asked) {
  return Frame{
      .json = findings_json(asked.session.dataset(), findings_of_shown(asked.session, asked.count(), asked.progress))};
}

Answer distances(Asked& asked) {
  const Compared compared = compare_shown(asked.session, asked.progress);
  Matrix matrix(compared.items.size());
  fill_distances(compared.trajectories, compared.window, asked.progress, matrix.cells());
  return matrix;
}

// The driver's threads do not survive a fork, and a picture would wait for them for ever.
void refuse_to_draw_after_fork() {
  static std::atomic<pid_t> first_to_draw = 0;
  pid_t earlier = 0;
  if (first_to_draw.compare_exchange_strong(earlier, getpid()) || earlier == getpid()) return;
  throw std::domain_error(
      "a process that was forked after drawing cannot draw. Start it with multiprocessing's \"spawn\" or "
      "\"forkserver\" method");
}

// The session that it gives back has the projection, if one was made.
Answer draw(Asked& asked) {
  const RenderRequest request =
      asked.parse(joined({size_options(), device_options(), video_options()}), {asked.subject});
  refuse_to_draw_after_fork();
  static std::timed_mutex one_at_a_time;
  std::unique_lock turn(one_at_a_time, std::defer_lock);
  while (!turn.try_lock_for(std::chrono::milliseconds(50))) asked.progress.throw_if_cancelled();
  render(asked.session, request, asked.progress);
  return asked.keep();
}

Answer export_rows(Asked& asked) {
  export_shown(asked.session, asked.subject, asked.progress);
  return Frame();
}

Answer save(Asked& asked) {
  const SaveOptions options = asked.parse(save_options());
  save_with_projection(asked.session, asked.subject, options, asked.progress);
  return Frame{.json = print_json(describe_save(asked.session, options, asked.progress))};
}

// The window makes the projection itself, in the background.
Answer hand_over(Asked& asked) {
  save_session(asked.session, asked.subject, {.force = true}, asked.progress);
  return Frame();
}

Answer with_options(Asked& asked) { return asked.keep(); }

// Options that stayed in `applied` would be laid over every slide of a tour.
Answer with_snapshot(Asked& asked) {
  asked.session.choose_first_view();
  asked.session.history.edit().add_snapshot(asked.subject);
  asked.session.applied.clear();
  return asked.keep();
}

Answer with_findings(Asked& asked) {
  add_findings_tour(asked.session, findings_of_shown(asked.session, asked.count(), asked.progress));
  asked.session.applied.clear();
  return asked.keep();
}

// These give the options that go to the view.

GivenOptions as_given(const Session&, GivenOptions options) { return options; }
GivenOptions in_shift_view(const Session&, GivenOptions options) { return for_shift(std::move(options)); }

// There, `count` is the length of the list and not the number of patterns.
GivenOptions without_count(const Session&, GivenOptions options) {
  std::erase_if(options, [](const auto& option) { return option.first == "count"; });
  return options;
}

struct Question {
  Answer (*answer)(Asked&);
  GivenOptions (*for_view)(const Session&, GivenOptions) = as_given;
};

const Question& question_named(std::string_view name) {
  static const std::map<std::string_view, Question> questions = {{"shown", {framed<shown_frame>}},
                                                                 {"table", {framed<table_frame>}},
                                                                 {"patterns", {framed<patterns_frame>}},
                                                                 {"project", {framed<projection_frame>}},
                                                                 {"flow", {framed<flow_frame>}},
                                                                 {"dynamics", {framed<dynamics_frame>}},
                                                                 {"places", {framed<places_frame>}},
                                                                 {"shift", {framed<shift_frame>, in_shift_view}},
                                                                 {"similar", {similar, without_count}},
                                                                 {"outliers", {outliers, without_count}},
                                                                 {"findings", {findings, without_count}},
                                                                 {"distances", {distances}},
                                                                 {"render", {draw}},
                                                                 {"plot", {draw}},
                                                                 {"export", {export_rows}},
                                                                 {"save", {save}},
                                                                 {"hand_over", {hand_over}},
                                                                 {"with_options", {with_options}},
                                                                 {"with_snapshot", {with_snapshot}},
                                                                 {"with_findings", {with_findings, without_count}}};
  return questions.at(name);
}

}  // namespace

Answer ask(const Session& source, std::string_view name, const std::string& subject, Errand errand) {
  const Question& question = question_named(name);
  Asked asked{source.fork(), subject, errand.options, errand.progress};
  asked.session.on_warning = [&](const std::string& warning) { errand.warnings.push_back(warning); };
  asked.session.apply_to_projection(errand.options);
  asked.session.apply(question.for_view(source, errand.options));
  return question.answer(asked);
}

}  // namespace rankscope::python
