#include "engine/export/video.h"

#include <future>

#include <fmt/format.h>
#include <omp.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/export/png.h"

namespace rankscope {
namespace {

// Draws a video's frames. One that is the same as the last is not drawn again.
class Camera {
 public:
  explicit Camera(Renderer& renderer) : canvas_(renderer), fading_canvas_(renderer) {}

  const Image& take(Shot shot) {
    if (shot == taken_) return image_;
    image_ = paint(canvas_, shot.scene);
    if (shot.fading_in) {
      const Image above = paint(fading_canvas_, *shot.fading_in);
      for (std::size_t index = 0; index < above.pixels.size(); ++index) {
        if (image_.pixels[index] != above.pixels[index])
          image_.pixels[index] = mix(image_.pixels[index], above.pixels[index], shot.fade);
      }
    }
    taken_ = std::move(shot);
    return image_;
  }

 private:
  static Image paint(Canvas& canvas, const Scene& scene) {
    canvas.show(scene);
    canvas.refine();
    return canvas.read();
  }

  Canvas canvas_;
  Canvas fading_canvas_;
  std::optional<Shot> taken_;
  Image image_;
};

void write_numbered_pngs(const std::string& pattern, std::size_t frames,
                         const std::function<const Image&(std::size_t)>& draw) {
  FrameFiles files(pattern);
  // Compressing a frame takes longer than drawing it, so several are compressed at once. More would only hold memory.
  const std::size_t at_once = std::min(omp_get_max_threads(), 8);
  std::deque<std::future<std::string>> encoding;
  for (const std::size_t frame : indices(frames)) {
    encoding.push_back(std::async(encode_png, draw(frame), false));
    if (encoding.size() <= at_once) continue;
    files.add(encoding.front().get());
    encoding.pop_front();
  }
  for (std::future<std::string>& png : encoding) files.add(png.get());
  files.commit();
}

// The palette comes from the first so many frames, which are then dropped. From all of them, ffmpeg would hold the
// whole video in memory.
std::vector<std::string> gif_arguments(std::size_t samples) {
  return {"-filter_complex",
          fmt::format("split[samples][all];[samples]trim=end_frame={0},palettegen[colors];"
                      "[all]trim=start_frame={0},setpts=PTS-STARTPTS[frames];"
                      "[frames][colors]paletteuse=dither=none:diff_mode=rectangle",
                      samples),
          "-f", "gif"};
}

// Most players need 4:2:0 colour, which has even sides: an odd one gains a row or column of the page's colour.
std::vector<std::string> mp4_arguments(Color page) {
  const std::string filters = fmt::format(
      "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=0x{:02x}{:02x}{:02x},scale=out_color_matrix=bt709,format=yuv420p", page.red,
      page.green, page.blue);
  return {"-vf",     filters, "-colorspace", "bt709",   "-color_primaries", "bt709",     "-color_trc", "bt709", "-c:v",
          "libx264", "-crf",  "17",          "-preset", "veryfast",         "-movflags", "+faststart", "-f",    "mp4"};
}

}  // namespace

std::optional<VideoFormat> video_format(const std::string& path) {
  const std::string extension = ascii_lower(std::filesystem::path(path).extension().string());
  if (extension == ".mp4") return VideoFormat::mp4;
  if (extension == ".gif") return VideoFormat::gif;
  return extension == ".png" && is_frame_pattern(path) ? std::optional(VideoFormat::numbered_pngs) : std::nullopt;
}

void require_video_support(const std::string& path, glm::ivec2 size) {
  if (std::max(size.x, size.y) > longest_video_side)
    throw Error(
        fmt::format("a video can be at most {} pixels a side, not {} × {}", longest_video_side, size.x, size.y));
  if (video_format(path) == VideoFormat::numbered_pngs || Ffmpeg::is_installed()) return;
  throw Error(fmt::format(
      "{} needs ffmpeg, which is not installed. Install it (on Debian or Ubuntu: sudo apt install ffmpeg), or "
      "write numbered PNGs by naming the file {}-%04d.png",
      path, std::filesystem::path(path).replace_extension().string()));
}

std::size_t frame_count(double fps, double seconds) { return std::max<std::size_t>(1, std::llround(fps * seconds)); }

void write_video(const std::string& path, double fps, std::size_t frames, const std::function<Shot(std::size_t)>& shoot,
                 Renderer& renderer, Progress& progress) {
  Camera camera(renderer);
  const auto draw = [&](std::size_t frame) -> const Image& {
    progress.throw_if_cancelled();
    const Image& image = camera.take(shoot(frame));
    // A projection in between has stages of its own.
    progress.begin("Frames", frames);
    progress.advance(frame);
    return image;
  };
  if (video_format(path) == VideoFormat::numbered_pngs) return write_numbered_pngs(path, frames, draw);
  const bool is_gif = video_format(path) == VideoFormat::gif;
  if (is_gif && fps > 50) throw Error("a GIF cannot play more than 50 frames a second");
  OutputFile file(path);
  const Scene first = shoot(0).scene;
  const std::string size = fmt::format("{}x{}", first.device_size().x, first.device_size().y);
  const std::vector<std::string> input = {"-f", "rawvideo",   "-pixel_format",        "rgb0", "-video_size",
                                          size, "-framerate", fmt::format("{}", fps), "-i",   "pipe:0"};
  const std::size_t samples = is_gif ? std::min<std::size_t>(frames, 12) : 0;
  Ffmpeg ffmpeg(joined({input, is_gif ? gif_arguments(samples) : mp4_arguments(first.background)}), file);
  const auto feed = [&](const Image& image) {
    ffmpeg.feed({reinterpret_cast<const char*>(image.pixels.data()), image.pixels.size() * sizeof(Color)});
  };
  for (const std::size_t sample : indices(samples)) {
    progress.throw_if_cancelled();
    feed(camera.take(shoot((sample + 1) * frames / samples - 1)));
  }
  for (const std::size_t frame : indices(frames)) feed(draw(frame));
  ffmpeg.finish();
  file.commit();
}

}  // namespace rankscope
