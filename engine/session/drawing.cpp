#include "engine/session/drawing.h"

#include "engine/charts/animation.h"
#include "engine/charts/compose.h"
#include "engine/charts/parts/view_intervals.h"
#include "engine/charts/parts/view_patterns.h"
#include "engine/charts/registry.h"
#include "engine/core/error.h"
#include "engine/core/job.h"
#include "engine/core/ranges.h"
#include "engine/export/picture.h"
#include "engine/export/video.h"
#include "engine/model/look/pictures.h"
#include "engine/render/lazy_renderer.h"
#include "engine/session/inputs.h"
#include "engine/session/queries.h"

namespace rankscope {
namespace {

std::vector<ViewState> views_to_play(Session& session, std::optional<Play> play) {
  const bool is_usually_tour = session.snapshots().size() > 1 && !session.wishes.names_view;
  if (play ? play == Play::time : !is_usually_tour) return {session.view()};
  if (session.snapshots().size() < 2)
    throw Error("--play snapshots: a tour needs a workspace with two snapshots or more");
  return mapped(session.snapshots(), [&](const Snapshot& snapshot) { return session.slide(snapshot); });
}

ContextSource contexts_for(const RenderRequest& request, const ContextSource& given) {
  return given ? given : [device = request.device] { return std::make_unique<HeadlessContext>(device); };
}

// Laying out a chart and building the shaders each keep one core busy, for about as long.
Scene compose_while_warming(const std::function<Scene()>& compose, LazyRenderer& renderer) {
  Scene scene;
  Job composing([&](Progress&) { scene = compose(); }, [] {});
  renderer().warm_up();
  composing.wait();
  composing.rethrow_failure();
  return scene;
}

void render_video(Session& session, const RenderRequest& request, VideoFormat format, Progress& progress,
                  const ContextSource& contexts) {
  const glm::ivec2 size = request.size_or_usual();
  Typesetter type;
  LazyRenderer renderer(type, request.drawing, contexts_for(request, contexts));
  const std::vector<ViewState> views = views_to_play(session, request.play);
  const Animation animation(
      session.model, type, views, size, request.scale.value_or(presentation_scale(size)),
      [&](const ViewState& view) { return session.projection_for(projection_key(view), progress); });
  const double fps = request.fps.value_or(usual_fps(format));
  const std::size_t frames = frame_count(fps, request.duration.value_or(animation.usual_seconds()));
  // Only the length says which names will be written.
  if (format == VideoFormat::numbered_pngs) require_none_is_input(existing_frames(request.out, frames), session);
  prepare_patterns(session.model, views.front(), progress);
  const auto shoot = [&](std::size_t frame) { return animation.shot(frame, frames); };
  write_video(request.out, fps, frames, shoot, renderer(), progress);
}

void render_picture(Session& session, const RenderRequest& request, Progress& progress, const ContextSource& contexts) {
  const ViewState& view = session.view();
  prepare_patterns(session.model, view, progress);
  prepare_intervals(session.model, view, progress);
  const glm::ivec2 size = request.size_or_usual();
  Typesetter type;
  LazyRenderer renderer(type, request.drawing, contexts_for(request, contexts));
  const SharedProjection projection =
      needs_projection(view) ? session.projection_for(projection_key(view), progress) : nullptr;
  const auto compose = [&] {
    return compose_picture(session.model, type, view, size, request.scale.value_or(default_scale(size)), projection);
  };
  const Scene scene =
      picture_format(request.out) == PictureFormat::png ? compose_while_warming(compose, renderer) : compose();
  export_picture(scene, request.out, type, std::ref(renderer), progress);
}

}  // namespace

glm::ivec2 RenderRequest::size_or_usual() const {
  return size.value_or(video_format(out) == VideoFormat::gif ? glm::ivec2(960, 540) : glm::ivec2(1920, 1080));
}

void check_render_request(const RenderRequest& request) {
  if (video_format(request.out)) return require_video_support(request.out, request.size_or_usual());
  if (!picture_format(request.out))
    throw UsageError("--out " + request.out + ": expected a name that ends in .png, .svg, .pdf, .mp4 or .gif");
  if (request.fps || request.duration || request.play)
    throw UsageError("--fps, --duration and --play are for .mp4, .gif, or numbered PNGs such as frame-%04d.png");
}

void render(Session& session, const RenderRequest& request, Progress& progress, const ContextSource& contexts) {
  check_render_request(request);
  require_not_input(request.out, session);
  shown_items(session, progress);
  require_intervals_if_asked(session);
  session.choose_first_view();
  if (type_of(session.view()).needs_order && session.dataset().steps_are_conditions)
    session.warn(
        "the steps are conditions, so this view is not drawn. If they follow one another, give --steps-are times");
  if (const std::optional<VideoFormat> format = video_format(request.out)) {
    render_video(session, request, *format, progress, contexts);
  } else {
    render_picture(session, request, progress, contexts);
  }
  for (const std::string& problem : pictures_of(session.model, session.view().pictures)->problems())
    session.warn(problem);
}

}  // namespace rankscope
