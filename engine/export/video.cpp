#include "engine/export/video.h"

#include <fmt/format.h>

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

bool needs_ffmpeg(VideoFormat format, glm::ivec2 size) {
  return format == VideoFormat::gif || (format == VideoFormat::mp4 && !H264Encoder::takes(size));
}

void require_video_support(const std::string& path, glm::ivec2 size) {
  if (std::max(size.x, size.y) > longest_video_side)
    throw Error(
        fmt::format("a video can be at most {} pixels a side, not {} × {}", longest_video_side, size.x, size.y));
  const VideoFormat format = video_format(path).value();
  if (!needs_ffmpeg(format, size) || Ffmpeg::is_installed()) return;
  throw Error(fmt::format(
      "{} needs ffmpeg, which is not installed. Install it, or write an MP4{}, or numbered PNGs by naming the file "
      "{}-%04d.png",
      path, H264Encoder::takes(size) ? "" : " of up to 4096 × 2304 pixels",
      std::filesystem::path(path).replace_extension().string()));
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
  if (format_ == VideoFormat::gif || Ffmpeg::is_installed()) {
    start_ffmpeg(fps);
  } else {
    const Image& first = draw(0);
    encoder_.emplace(glm::ivec2(first.width, first.height), fps, drawn_shot_->scene.background);
  }
}

void VideoWriter::start_ffmpeg(double fps) {
  const Image& first = draw(0);
  std::vector<std::string> arguments;
  const auto add = [&](std::initializer_list<std::string> words) { arguments.insert(arguments.end(), words); };
  const std::string size = fmt::format("{}x{}", first.width, first.height);
  const auto add_input = [&](const char* source) {
    add({"-f", "rawvideo", "-pixel_format", "rgb0", "-video_size", size, "-framerate", fmt::format("{}", fps), "-i",
         source});
  };
  add_input("pipe:0");
  std::string samples;
  if (format_ == VideoFormat::gif) {
    // One palette from a few frames: from all of them, ffmpeg would hold the whole video in memory.
    const std::size_t count = std::min<std::size_t>(frames_, 12);
    for (std::size_t sample = 1; sample <= count; ++sample)
      samples += bytes_of_image(draw(sample * frames_ / count - 1));
    add_input(Ffmpeg::side_input_path);
    add({"-filter_complex", "[1]palettegen[colors];[0][colors]paletteuse=dither=none:diff_mode=rectangle", "-f",
         "gif"});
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
  add({Ffmpeg::output_path});
  ffmpeg_.emplace(std::move(arguments), std::move(samples), *file_);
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
  } else if (encoder_) {
    encoder_->add(image);
    if (is_last) {
      write_mp4(encoder_->video(), *file_);
      file_->commit();
    }
  } else {
    frame_files_->add(encode_png(image, false));
    if (is_last) frame_files_->commit();
  }
  ++frames_done_;
}

}  // namespace rankscope
