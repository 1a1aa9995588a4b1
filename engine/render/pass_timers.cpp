#include "engine/render/pass_timers.h"

#include "engine/render/context.h"

namespace rankscope {

void PassTimers::switch_on(bool is_on) {
  if (is_on && !is_on_) is_software_ = is_software_renderer();
  is_on_ = is_on;
}

GlHandle PassTimers::stamp() const {
  // A software driver does a part of the work at once and the rest much later, and stamps only the rest.
  if (is_software_) glFinish();
  GLuint id = 0;
  glCreateQueries(GL_TIMESTAMP, 1, &id);
  glQueryCounter(id, GL_TIMESTAMP);
  if (is_software_) glFinish();
  return {id, [](GLuint query) { glDeleteQueries(1, &query); }};
}

PassMilliseconds PassTimers::collect() {
  const auto nanoseconds = [](const GlHandle& query) {
    GLint64 time = 0;
    glGetQueryObjecti64v(query.id(), GL_QUERY_RESULT, &time);
    return time;
  };
  PassMilliseconds times{};
  for (const Span& span : std::exchange(spans_, {}))
    times[static_cast<std::size_t>(span.pass)] +=
        static_cast<double>(nanoseconds(span.end) - nanoseconds(span.start)) / 1e6;
  return times;
}

}  // namespace rankscope
