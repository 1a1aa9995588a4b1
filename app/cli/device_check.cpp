#include "app/cli/device_check.h"

#include <fmt/format.h>

#include "engine/charts/compose.h"
#include "engine/export/png.h"
#include "engine/session/catalog.h"

namespace rankscope {
namespace {

void keep_pictures(const Image& drawn, const Image& reference, const std::string& start) {
  std::filesystem::create_directories(std::filesystem::path(start).parent_path());
  const auto keep = [&](const Image& image, const char* ending) {
    OutputFile file(start + ending);
    file.write(encode_png(image, false));
    file.commit();
  };
  keep(drawn, "-drawn.png");
  keep(reference, "-reference.png");
  keep(picture_of_difference(drawn, reference), "-difference.png");
}

}  // namespace

bool PictureVerdict::is_right() const {
  // docs/performance.md says how these compare with a sound driver's differences, and with a broken shader's.
  constexpr ImageDifference allowed{.mean = 3, .worst_patch = 24};
  return error.empty() && difference.mean <= allowed.mean && difference.worst_patch <= allowed.worst_patch;
}

PictureVerdict check_picture(const CheckPicture& picture, Renderer& renderer, const std::string& kept_as) {
  Image drawn;
  try {
    drawn = render_image(renderer, picture.scene);
  } catch (const Error& error) {
    if (is_context_lost()) throw ContextLost();
    return {.name = picture.name, .error = error.what()};
  }
  PictureVerdict verdict{picture.name, difference_between(drawn, picture.reference)};
  if (!verdict.is_right() && !kept_as.empty()) keep_pictures(drawn, picture.reference, kept_as);
  return verdict;
}

DeviceCheck::DeviceCheck(Progress& progress) : progress_(progress) {
  const std::vector<BundledDataset> datasets = bundled_datasets();
  if (datasets.empty()) throw Error("the bundled datasets are missing from " + datasets_folder().string());
  const auto add = [&](std::vector<CheckPicture> more) { std::ranges::move(more, std::back_inserter(pictures_)); };
  progress.begin("Drawing the references", datasets.size() + 1);
  for (const BundledDataset& bundled : datasets) {
    if (!is_workspace(bundled.path)) {
      ImportReport report;
      Progress unwatched;
      add(pictures_of_every_view(std::filesystem::path(bundled.path).stem().stem(),
                                 open_session({{bundled.path}}, report, unwatched), type_, progress));
    }
    progress.advance();
  }
  add(pictures_of_crowd(crowd_, type_, progress));
}

DeviceVerdict DeviceCheck::run_on(const GraphicsDevice& device, const std::string& folder) {
  DeviceVerdict verdict;
  try {
    const HeadlessContext context(device);
    Renderer renderer(type_, DrawingPath::hardware);
    progress_.begin("Comparing pictures", pictures_.size());
    for (const CheckPicture& picture : pictures_) {
      progress_.throw_if_cancelled();
      const std::string kept_as = folder.empty() ? "" : fmt::format("{}/{}-{}", folder, device.number, picture.name);
      verdict.pictures.push_back(check_picture(picture, renderer, kept_as));
      progress_.advance();
    }
    for (const glm::ivec2 size : {glm::ivec2(1920, 1080), glm::ivec2(3840, 2160)}) {
      const float scale = default_scale(size);
      BenchTour tour(crowd_.model, type_, renderer,
                     {.view = crowd_.view(), .bounds = Rect::of_size(glm::vec2(size) / scale), .scale = scale},
                     BenchTour::Length::brief);
      verdict.gestures.emplace_back(size, tour.play(progress_));
      throw_on_gl_error();
    }
  } catch (const Error& error) {
    verdict.error = error.what();
  }
  return verdict;
}

}  // namespace rankscope
