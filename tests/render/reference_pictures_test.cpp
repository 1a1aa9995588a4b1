// Compares a picture of each view with a stored one. After a change that is meant to show, look at the difference, and
// then run these tests with RANKSCOPE_ACCEPT_PICTURES=1 to store the new pictures.

#include "engine/charts/compose.h"
#include "engine/session/open.h"
#include "tests/support/files.h"
#include "tests/support/pixels.h"

namespace rankscope::testing {
namespace {

struct Reference {
  const char* name;
  const char* file;
  GivenOptions options;
};

void PrintTo(const Reference& reference, std::ostream* out) {  // NOLINT(readability-identifier-naming): GoogleTest's
  *out << reference.name;
}

// t-SNE differs in its last digits between processors, and that would move the dots.
SharedProjection spiral_of(ItemIndex items) {
  Projection spiral{{}, std::vector<std::uint32_t>(items, 1)};
  for (ItemIndex item = 0; item < items; ++item)
    spiral.points.push_back(std::sqrt(1.0F + item) * glm::vec2(std::cos(2.4 * item), std::sin(2.4 * item)));
  return std::make_shared<const Projection>(std::move(spiral));
}

class ReferencePictures : public GlTest, public ::testing::WithParamInterface<Reference> {
 protected:
  ReferencePictures() : GlTest(DrawingPath::software) {}

  Image draw_reference(const Reference& reference) {
    ImportReport report;
    Progress progress;
    Session session = open_session({{source_path(std::string("datasets/") + reference.file)}}, report, progress);
    session.apply(reference.options);
    return draw(
        compose_picture(session.model, type, session.view(), {800, 450}, 1, spiral_of(session.dataset().item_count())));
  }
};

TEST_P(ReferencePictures, LookAsTheyDid) {
  // Other versions of Inter break lines and place labels elsewhere.
  constexpr float probe_width_px = 227.06F;
  const float width_px = type.width_px("Ranked by 1,234 points", fonts::title);
  const std::string path = source_path(std::string("tests/render/references/") + GetParam().name + ".png");
  const Image drawn = draw_reference(GetParam());
  if (std::getenv("RANKSCOPE_ACCEPT_PICTURES") != nullptr) {
    OutputFile file(path);
    file.write(encode_png(drawn, false));
    file.commit();
  }
  if (std::abs(width_px - probe_width_px) > 0.1F)
    GTEST_SKIP() << "the stored pictures have Debian 12's Inter; here its probe is " << width_px << " pixels wide";
  const Image stored = load_image(path, drawn.width);
  // Drivers smooth edges differently. A missing label or a mark that has moved by two pixels is more than this.
  ASSERT_TRUE(look_alike(stored, drawn, 0.3, 48, 0.0005));
  EXPECT_LT(difference_between(stored, drawn).worst_patch, 8);
}

std::vector<Reference> references() {
  return {{"gap", "liga-2013-14.csv", {{"view", "gap"}, {"highlight", "Sevilla"}, {"from", "10"}, {"at", "20"}}},
          {"inspector", "liga-2013-14.csv", {{"view", "rank"}, {"top", "8"}, {"inspector", "scores"}, {"at", "19"}}},
          {"table", "liga-2013-14.csv", {{"view", "table"}, {"theme", "dark"}}},
          {"colorslope", "gapminder.csv", {{"view", "colorslope"}, {"find", "riser"}}},
          {"heatmap", "gapminder.csv", {{"view", "heatmap"}, {"top", "20"}}},
          {"ensemble", "gapminder.csv", {{"view", "ensemble"}, {"metrics", "all"}, {"brush", "1990:1-60"}}},
          {"overview", "us-baby-names.csv.gz", {{"view", "overview"}}},
          {"patterns", "gapminder.csv", {{"view", "patterns"}}},
          {"projection", "gapminder.csv", {{"view", "projection"}, {"color-by", "continent"}, {"highlight", "China"}}},
          {"flow", "gapminder.csv", {{"view", "flow"}}},
          {"dynamics", "gapminder.csv", {{"view", "dynamics"}}},
          {"intervals", "boys-names.csv.gz", {{"view", "intervals"}, {"at", "2013"}, {"highlight", "Kevin"}}},
          {"bands", "boys-names.csv.gz", {{"view", "rank"}, {"top", "40"}, {"highlight", "Noah"}}},
          {"significance", "boys-names.csv.gz", {{"view", "significance"}, {"top", "2"}}},
          {"groups", "gapminder.csv", {{"view", "groups"}, {"within", "50"}}},
          {"spells", "boys-names.csv.gz", {{"view", "spells"}, {"within", "5"}}},
          {"shift", "gapminder.csv", {{"view", "shift"}, {"from", "1990"}}}};
}

INSTANTIATE_TEST_SUITE_P(, ReferencePictures, ::testing::ValuesIn(references()), ::testing::PrintToStringParamName());

}  // namespace
}  // namespace rankscope::testing
