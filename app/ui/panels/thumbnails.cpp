#include "app/ui/panels/thumbnails.h"

#include "engine/charts/compose.h"
#include "engine/charts/registry.h"

namespace rankscope {

const Snapshot* ThumbnailPainter::next() const {
  for (const Snapshot& snapshot : session_.snapshots()) {
    const bool awaits_ranking = session_.view().ranking != session_.history.current().view.ranking;
    const bool awaits_projection = needs_projection(snapshot.view) && session_.awaits_projection();
    if (!session_.thumbnails.contains(snapshot.id) && !awaits_ranking && !awaits_projection) return &snapshot;
  }
  return nullptr;
}

void ThumbnailPainter::update() {
  if (!painted_id_) {
    const Snapshot* const snapshot = next();
    if (snapshot == nullptr) return;
    painted_id_ = snapshot->id;
    ViewState view = snapshot->view;
    view.caption.clear();
    canvas_.show(compose_picture(session_.model, gui_.type(), view, {900, 510}, 1,
                                 session_.projections.find(projection_key(view))));
  }
  canvas_.refine(Canvas::moving_budget);
  if (!canvas_.is_complete()) return;
  session_.thumbnails[*std::exchange(painted_id_, std::nullopt)] =
      std::make_shared<const Image>(shrink_image(canvas_.read(), static_cast<int>(400 * gui_.scale())));
}

}  // namespace rankscope
