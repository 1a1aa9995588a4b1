#include "python/native/calls.h"

#include <mutex>

#include <unistd.h>

#include "engine/analysis/dtw/distances.h"
#include "engine/questions/registry.h"
#include "engine/session/csv_export.h"
#include "engine/session/request_options.h"

namespace rankscope::python {
namespace {

// A fork of the session, with the call's options applied.
struct Asked {
  Session session;
  const std::string& subject;
  const GivenOptions& options;
  Progress& progress;
};

Answer keep(Asked& asked) {
  asked.session.on_warning = nullptr;
  return SharedSession{std::make_shared<const Session>(std::move(asked.session))};
}

Answer list_shown(Asked& asked) {
  Frame frame;
  frame.add_items("item", asked.session.model.shared_dataset(), shown_items(asked.session, asked.progress)->items);
  return frame;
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
  const RenderRequest request = parsed(render_options(), asked.options, {asked.subject});
  refuse_to_draw_after_fork();
  static std::timed_mutex one_at_a_time;
  std::unique_lock turn(one_at_a_time, std::defer_lock);
  while (!turn.try_lock_for(std::chrono::milliseconds(50))) asked.progress.throw_if_cancelled();
  render(asked.session, request, asked.progress);
  return keep(asked);
}

Answer export_rows(Asked& asked) {
  export_shown(asked.session, asked.subject, asked.progress);
  return {};
}

Answer save(Asked& asked) {
  const SaveOptions options = parsed(save_options(), asked.options);
  save_with_projection(asked.session, asked.subject, options, asked.progress);
  return describe_save(asked.session, options, asked.progress);
}

// The window makes the projection itself, in the background.
Answer hand_over(Asked& asked) {
  save_session(asked.session, asked.subject, {.force = true}, asked.progress);
  return {};
}

Answer with_snapshot(Asked& asked) {
  asked.session.add_snapshot(asked.subject);
  return keep(asked);
}

Answer with_findings(Asked& asked) {
  question_named("findings").answering.prepare(asked.options)(asked.session, asked.progress);
  return keep(asked);
}

}  // namespace

Answer call(const Session& source, std::string_view name, const std::string& subject, Errand errand) {
  static const std::map<std::string_view, Answer (*)(Asked&)> others = {{"shown", list_shown},
                                                                        {"distances", distances},
                                                                        {"render", draw},
                                                                        {"export", export_rows},
                                                                        {"save", save},
                                                                        {"hand_over", hand_over},
                                                                        {"with_options", keep},
                                                                        {"with_snapshot", with_snapshot},
                                                                        {"with_findings", with_findings}};
  Asked asked{source.fork(), subject, errand.options, errand.progress};
  asked.session.on_warning = [&](const std::string& warning) { errand.warnings.push_back(warning); };
  if (others.contains(name)) {
    asked.session.apply(errand.options);
    return others.at(name)(asked);
  }
  const Question& question = question_named(name);
  asked.session.apply(joined({question.implies, errand.options}));
  return question.answering.prepare(errand.options)(asked.session, errand.progress);
}

}  // namespace rankscope::python
