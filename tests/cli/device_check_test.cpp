// The check of a device must pass sound shaders, and catch each one that is broken.

#include "app/cli/device_check.h"

#include <filesystem>

#include "engine/session/open.h"
#include "shaders/shader_source.h"
#include "tests/support/command_line.h"
#include "tests/support/gl_spy.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;

struct Breakage {
  std::string shader;
  std::string sound;
  std::string broken;
};

// Stands between the program and the driver's compiler.
class BrokenShader {
 public:
  explicit BrokenShader(const Breakage& breakage)
      : spy_([breakage](GLuint shader, GLsizei, const GLchar* const* texts, const GLint*) {
          std::string source = *texts;
          const std::string_view original = shader_source(breakage.shader);
          if (source.ends_with(original.substr(original.find('\n'))))
            source.replace(source.rfind(breakage.sound), breakage.sound.size(), breakage.broken);
          const GLchar* const text = source.c_str();
          Spy::real(shader, 1, &text, nullptr);
        }) {}

 private:
  using Spy = testing::GlSpy<glad_glShaderSource>;
  Spy spy_;
};

// Each still compiles, and most are small slips.
std::vector<Breakage> breakages() {
  return {
      {"cell.vert", "vec2(point.score, 0.0)", "vec2(0.8 * point.score, 0.0)"},
      {"cull.comp", "tallies[gl_WorkGroupID.x] + before", "tallies[gl_WorkGroupID.x] + before / 2u"},
      {"cull_offsets.comp", "uint count = total[own]", "uint count = total[own] / 2u"},
      {"density_accumulate.comp", "add(column, first_row + rows, -share)", "add(column, first_row + rows + 9, -share)"},
      {"density_bands.frag", "float(bands) + 0.9", "float(bands) - 3.0"},
      {"density_blur.frag", "ceil(3.0 * sigma)", "ceil(0.0 * sigma)"},
      {"density_integrate.comp", "ivec2(column, row)", "ivec2(column, size.y - 1 - row)"},
      {"density_peak.comp", "floatBitsToUint(peak)", "floatBitsToUint(1.3 * peak)"},
      {"dot.vert", "extent = vec3(radius_px * scale)", "extent = vec3(0.5 * radius_px * scale)"},
      {"fullscreen.vert", "1.0 - uv.y", "uv.y"},
      {"layer.frag", "weight * texelFetch", "0.7 * weight * texelFetch"},
      {"ribbon.vert", "emit(start + run * share", "emit(start + run * share.yx"},
      {"shape.frag", "if (stroke > 0.0)", "if (stroke >= 0.0)"},
      {"shape.vert", "shape.centre + turned", "shape.centre + turned + 2.0"},
      {"slope.vert", "along = vec2(point.score, 0.0)", "along = vec2(0.8 * point.score, 0.0)"},
      {"strand.frag", "color.a * coverage * dash", "0.7 * color.a * coverage * dash"},
      {"summed_layer.frag", "1.0 - exp(-area)", "min(area, 1.0)"},
      {"textured.frag", "texture(image, uv)", "texture(image, uv + 0.001)"}};
}

class TheDeviceCheck : public testing::CommandLineTest {
 protected:
  // The first that is wrong.
  std::optional<PictureVerdict> find_fault(const std::vector<CheckPicture>& pictures, const std::string& kept_as = "") {
    Renderer renderer(type, DrawingPath::hardware);
    for (const CheckPicture& picture : pictures) {
      if (PictureVerdict verdict = check_picture(picture, renderer, kept_as); !verdict.is_right()) return verdict;
    }
    return std::nullopt;
  }
  std::vector<CheckPicture> pictures_of_league() {
    ImportReport report;
    return pictures_of_every_view(
        "liga", open_session({{testing::source_path("datasets/liga-2013-14.csv")}}, report, progress), type, progress);
  }

  HeadlessContext context;
  Typesetter type;
  Progress progress;
};

TEST_F(TheDeviceCheck, CatchesEveryShaderThatIsBroken) {
  std::vector<CheckPicture> pictures = pictures_of_league();
  Session crowd = generate_session({.items = 12'000, .steps = 3, .metrics = 2});
  std::ranges::move(pictures_of_crowd(crowd, type, progress), std::back_inserter(pictures));
  ASSERT_FALSE(find_fault(pictures));

  std::vector<std::string> tried;
  for (const Breakage& breakage : breakages()) {
    const BrokenShader broken(breakage);
    const std::optional<PictureVerdict> fault = find_fault(pictures);
    EXPECT_TRUE(fault && fault->error.empty()) << breakage.shader << ' ' << (fault ? fault->error : "has passed");
    tried.push_back(breakage.shader);
  }
  for (const auto& file : std::filesystem::directory_iterator(testing::source_path("shaders"))) {
    const std::string kind = file.path().extension();
    if (kind == ".vert" || kind == ".frag" || kind == ".comp") {
      EXPECT_THAT(tried, ::testing::Contains(file.path().filename().string()));
    }
  }
}

TEST_F(TheDeviceCheck, AShaderThatWillNotCompileIsNamed) {
  const BrokenShader broken({"ribbon.vert", "void main", "void void main"});
  EXPECT_THAT(find_fault(pictures_of_league()).value().error, HasSubstr("cannot compile the shader ribbon.vert"));
}

TEST_F(TheDeviceCheck, TheCommandFailsNamesThePicturesAndKeepsThem) {
  const BrokenShader broken(breakages().front());
  EXPECT_EQ(run({"devices", "--check", "--pictures", folder.path("kept")}), 1);
  EXPECT_THAT(printed,
              ::testing::AllOf(HasSubstr("crowd-heatmap differs"), HasSubstr("3840x2160"),
                               ::testing::Not(HasSubstr("crowd-gap")), ::testing::Not(HasSubstr("has passed"))));
  EXPECT_THAT(complaints, HasSubstr("a device has failed the check"));
  const std::vector<std::filesystem::path> kept(std::filesystem::directory_iterator(folder.path("kept")), {});
  EXPECT_THAT(std::vector<std::string>(kept.begin(), kept.end()),
              ::testing::Contains(::testing::EndsWith("-crowd-heatmap-difference.png")));
  EXPECT_EQ(run({"devices", "--pictures", folder.path("kept")}), 2);
}

}  // namespace
}  // namespace rankscope
