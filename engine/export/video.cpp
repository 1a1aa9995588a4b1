#include "engine/export/video.h"

#include <fmt/format.h>
#include <omp.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/export/png.h"

namespace rankscope {
namespace {

std::string_view bytes_of_image(const Image& image) {
  return {reinterpret_cast<const char*>(image.pixels.data()), image.pixels.size() * sizeof(Color)};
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

VideoWriter::VideoWriter(const std::string& path, double fps, double seconds, Shots shots, Renderer& renderer)
    : format_(video_format(path).value()),
      frames_(frame_count(fps, seconds)),
      shots_(std::move(shots)),
      canvas_(renderer),
      fading_canvas_(renderer) {
  if (format_ == VideoFormat::numbered_pngs) {
    frame_files_.emplace(path);
    return;
  }
  if (format_ == VideoFormat::gif && fps > 50) throw Error("a GIF cannot play more than 50 frames a second");
  file_.emplace(path);
  start_ffmpeg(fps);
}

void VideoWriter::start_ffmpeg(double fps) {
  const Image& first = draw(0);
  std::vector<std::string> arguments;
  const auto add = [&](std::initializer_list<std::string> words) { arguments.insert(arguments.end(), words); };
  add({"-f", "rawvideo", "-pixel_format", "rgb0", "-video_size", fmt::format("{}x{}", first.width, first.height),
       "-framerate", fmt::format("{}", fps), "-i", "pipe:0"});
  // A GIF's palette comes from a few frames that are sent first. From all, ffmpeg would hold the whole video in memory.
  const std::size_t samples = format_ == VideoFormat::gif ? std::min<std::size_t>(frames_, 12) : 0;
  if (format_ == VideoFormat::gif) {
    add({"-filter_complex",
         fmt::format("split[samples][all];[samples]trim=end_frame={0},palettegen[colors];"
                     "[all]trim=start_frame={0},setpts=PTS-STARTPTS[frames];"
                     "[frames][colors]paletteuse=dither=none:diff_mode=rectangle",
                     samples),
         "-f", "gif"});
  } else {
    // Most players need 4:2:0 colour, which has even sides: an odd one gains a row or column of the page's colour.
    const Color page = drawn_shot_->scene.background;
    add({"-vf",
         fmt::format(
             "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=0x{:02x}{:02x}{:02x},scale=out_color_matrix=bt709,format=yuv420p",
             page.red, page.green, page.blue),
         "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "bt709", "-c:v", "libx264", "-crf", "17",
         "-preset", "veryfast", "-movflags", "+faststart", "-f", "mp4"});
  }
  ffmpeg_.emplace(arguments, *file_);
  for (std::size_t sample = 1; sample <= samples; ++sample)
    ffmpeg_->feed(bytes_of_image(draw(sample * frames_ / samples - 1)));
}

const Image& VideoWriter::draw(std::size_t frame) {
  Shot shot = shots_(frame, frames_);
  if (shot == drawn_shot_) return image_;
  const auto paint = [](Canvas& canvas, const Scene& scene) {
    canvas.show(scene);
    canvas.refine();
    return canvas.read();
  };
  image_ = paint(canvas_, shot.scene);
  if (shot.fading_in) {
    const Image above = paint(fading_canvas_, *shot.fading_in);
    for (std::size_t index = 0; index < above.pixels.size(); ++index) {
      if (image_.pixels[index] != above.pixels[index])
        image_.pixels[index] = mix(image_.pixels[index], above.pixels[index], shot.fade);
    }
  }
  drawn_shot_ = std::move(shot);
  return image_;
}

void VideoWriter::write_frame() {
  const Image& image = draw(frames_done_);
  const bool is_last = frames_done_ + 1 == frames_;
  if (ffmpeg_) {
    ffmpeg_->feed(bytes_of_image(image));
    if (is_last) {
      ffmpeg_->finish();
      file_->commit();
    }
  } else {
    // Compressing a frame takes longer than drawing it, so several are compressed at once.
    const int at_once = is_last ? 0 : std::min(omp_get_max_threads(), 8);  // more would only hold memory
    encoding_.push_back(std::async(encode_png, image, false));
    for (; std::ssize(encoding_) > at_once; encoding_.pop_front()) frame_files_->add(encoding_.front().get());
    if (is_last) frame_files_->commit();
  }
  ++frames_done_;
}

}  // namespace rankscope
