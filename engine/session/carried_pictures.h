#pragma once

#include "engine/workspace/workspace.h"

namespace rankscope {

struct CarriedPictures {
  std::map<std::string, std::string> files;  // bytes, by path
  std::vector<std::string> problems;         // why some cannot be carried
};

// The pictures that a workspace needs to look the same anywhere, as bare pixels that say nothing of a camera, a place
// or an author. Paths that would tell of the computer's folders are renamed, in the views and in the columns that they
// use. Pictures that were carried already stay though no view uses them, if `keeps_unused`.
CarriedPictures carry_pictures(Workspace& workspace, bool keeps_unused);

}  // namespace rankscope
