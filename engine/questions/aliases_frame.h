#pragma once

#include "engine/names/similar_names.h"
#include "engine/questions/frame.h"

namespace rankscope {

// As --aliases takes them. They are about sources, and so are no question of a session.
inline Frame frame_of(const std::vector<Alias>& aliases) {
  Frame frame;
  frame.add("from", aliases, &Alias::from);
  frame.add("to", aliases, &Alias::to);
  frame.add("similarity", aliases, &Alias::similarity);
  return frame;
}

}  // namespace rankscope
