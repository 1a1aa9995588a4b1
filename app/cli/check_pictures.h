#pragma once

#include "engine/session/session.h"
#include "engine/text/typesetter.h"

namespace rankscope {

// Something for a device to draw, and what it should look like.
struct CheckPicture {
  std::string name;  // such as "gapminder-heatmap"
  Scene scene;
  Image reference;
};

// Every view of a bundled dataset, or of any other.
std::vector<CheckPicture> pictures_of_every_view(const std::string& name, Session session, Typesetter& type,
                                                 Progress& progress);
// The views that draw each item of a crowd, in each way that has shader code of its own.
std::vector<CheckPicture> pictures_of_crowd(Session& crowd, Typesetter& type, Progress& progress);

}  // namespace rankscope
