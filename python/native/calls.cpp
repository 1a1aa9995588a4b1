#include "python/native/calls.h"

#include <mutex>

#include <unistd.h>

#include "engine/analysis/dtw/distances.h"
#include "engine/questions/registry.h"
#include "engine/session/csv_export.h"
#include "engine/session/request_options.h"

namespace rankscope::python {
namespace {

Frame list_shown(Session& session, Progress& progress) {
  Frame frame;
  frame.add_items("item", session.model.shared_dataset(), shown_items(session, progress)->items);
  return frame;
}

Matrix distances(Session& session, Progress& progress) {
  const Compared compared = compare_shown(session, progress);
  Matrix matrix(compared.items.size());
  fill_distances(compared.trajectories, compared.window, progress, matrix.cells());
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

void draw(Session& session, const RenderRequest& request, Progress& progress) {
  refuse_to_draw_after_fork();
  static std::timed_mutex one_at_a_time;
  std::unique_lock turn(one_at_a_time, std::defer_lock);
  while (!turn.try_lock_for(std::chrono::milliseconds(50))) progress.throw_if_cancelled();
  render(session, request, progress);
}

}  // namespace

Answer call(const Session& source, std::string_view name, const std::string& subject, Errand errand) {
  const GivenOptions& options = errand.options;
  Progress& progress = errand.progress;
  Session session = source.fork();
  session.on_warning = [&](const std::string& warning) { errand.warnings.push_back(warning); };
  if (contains(questions(), name, &Question::name)) {
    const Question& question = question_named(name);
    const auto is_of_view = [&](const auto& given) {
      return !contains(question.answering.flags, given.first, [](const Flag& flag) { return flag.spec.name; });
    };
    session.apply(joined({question.implies, filtered(options, is_of_view)}));
    return prepare_answer(question, options)(session, progress);
  }

  session.apply(options);
  if (name == "shown") return list_shown(session, progress);
  if (name == "distances") return distances(session, progress);
  if (name == "save") {
    const SaveOptions saving = parsed(save_options(), options);
    save_with_projection(session, subject, saving, progress);
    return describe_save(session, saving, progress);
  }

  // The others give back the session. After a picture it has the projection, if one was made.
  if (name == "render") {
    draw(session, parsed(render_options(), options, {subject}), progress);
  } else if (name == "export") {
    export_shown(session, subject, progress);
  } else if (name == "hand_over") {
    save_session(session, subject, {.force = true}, progress);  // the window makes the projection in the background
  } else if (name == "with_snapshot") {
    session.add_snapshot(subject);
  } else if (name == "with_findings") {
    prepare_answer(question_named("findings"), options)(session, progress);
  } else if (name != "with_options") {
    throw std::invalid_argument("there is no call " + std::string(name));
  }
  session.on_warning = nullptr;
  return SharedSession{std::make_shared<const Session>(std::move(session))};
}

}  // namespace rankscope::python
