#include "engine/state/history.h"

#include <gtest/gtest.h>

namespace rankscope {
namespace {

TEST(History, EditsBetweenCheckpointsAreUndoneTogether) {
  History history({});
  history.edit().view.step = 1;
  history.edit().view.step = 2;
  history.checkpoint();
  history.edit().view.step = 3;
  history.undo();
  EXPECT_EQ(history.current().view.step, 2U);
  history.undo();
  EXPECT_EQ(history.current().view.step, 0U);
  EXPECT_FALSE(history.can_undo());
  history.redo();
  history.redo();
  EXPECT_EQ(history.current().view.step, 3U);
}

TEST(History, ANewEditEndsRedoButAnEmptyCheckpointDoesNot) {
  History history({});
  history.edit().snapshots.push_back({.id = 1});
  history.undo();
  history.checkpoint();
  EXPECT_TRUE(history.can_redo());
  history.edit().view.step = 5;
  history.redo();
  EXPECT_TRUE(history.current().snapshots.empty());
}

TEST(Span, ZoomKeepsItsAnchorAndStaysOnTheAxis) {
  const Span zoomed = Span().zoomed(4, 0.5, 100);
  EXPECT_EQ(zoomed, (Span{0.375, 0.625}));
  EXPECT_EQ(zoomed.panned(10), (Span{0.75, 1}));
  EXPECT_EQ(zoomed.zoomed(0.1, 0, 100), Span());
  EXPECT_DOUBLE_EQ(zoomed.zoomed(1000, 0, 8).length(), 0.125);
}

}  // namespace
}  // namespace rankscope
