#include "engine/render/early_context.h"

#include <gtest/gtest.h>

#include "engine/render/canvas.h"
#include "engine/render/lazy_renderer.h"

namespace rankscope {
namespace {

TEST(EarlyContext, DrawsOnTheThreadThatTakesItAndNeedNotBeTaken) {
  {
    const EarlyContext unused;
  }
  EarlyContext early;
  Typesetter type;
  LazyRenderer renderer(type, DrawingPath::automatic, [&] { return early.take(); });
  renderer().warm_up();
  Scene scene{.size_px = {8, 8}, .background = rgb(0xffffff)};
  scene.add(Box{{0, 0, 4, 8}, rgb(0xcc3311)});
  const Image image = render_image(renderer(), scene);
  EXPECT_EQ(image.at(1, 4), rgb(0xcc3311));
  EXPECT_EQ(image.at(6, 4), rgb(0xffffff));
}

}  // namespace
}  // namespace rankscope
