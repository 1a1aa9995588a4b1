#include <gmock/gmock.h>

#include "app/ui/document/recent_files.h"
#include "engine/charts/registry.h"
#include "engine/core/names.h"
#include "engine/scene/image.h"
#include "tests/ui/window_driver.h"

namespace rankscope {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;
using TheWindow = testing::WindowTest;

std::string liga_path() { return testing::source_path("datasets/liga-2013-14.csv"); }

TEST_F(TheWindow, ABrushAndALassoSelectTogetherOnTheDefaultData) {
  start(bundled_datasets().front().path);
  const Dataset& dataset = app->session().dataset();
  const auto ranking = app->session().model.ranking(view().ranking);
  constexpr StepIndex step = 25;
  const std::span<const EntryIndex> standings = ranking->standings(step);
  const glm::vec2 from = in_chart(dataset.entry_item[standings[40]], step);
  const glm::vec2 to = in_chart(dataset.entry_item[standings[200]], step);
  drag({from + glm::vec2(3, 0), to + glm::vec2(40, 0)});

  ASSERT_EQ(view().filters.brushes.size(), 1U);
  EXPECT_EQ(view().filters.brushes[0].step, step);
  const std::vector<ItemIndex> brushed = shown();
  // The pointer moves in whole pixels, and a pixel holds about one item.
  for (std::size_t index = 0; index < standings.size(); ++index) {
    const bool is_shown = std::binary_search(brushed.begin(), brushed.end(), dataset.entry_item[standings[index]]);
    EXPECT_TRUE(is_shown ? index >= 36 && index <= 204 : index < 43 || index > 197) << index;
  }

  // A box around the half of the brushed dots that lies above their median.
  std::vector<float> heights(brushed.size());
  std::transform(brushed.begin(), brushed.end(), heights.begin(),
                 [&](ItemIndex each) { return in_projection(each).y; });
  std::sort(heights.begin(), heights.end());
  const float cut = std::round(heights[heights.size() / 2]);
  const Rect area = projection_panel().area().grown(-3, -3);
  drag({{area.left, cut}, area.corner(), {area.right, area.top}, {area.right, cut}});
  std::vector<ItemIndex> expected;
  std::copy_if(brushed.begin(), brushed.end(), std::back_inserter(expected),
               [&](ItemIndex each) { return in_projection(each).y < cut; });
  EXPECT_GT(expected.size(), 50U);
  EXPECT_EQ(shown(), expected);

  press("ctrl+z");
  EXPECT_EQ(shown(), brushed);
  press("ctrl+z");
  EXPECT_EQ(shown().size(), dataset.item_count());
  press("ctrl+shift+z ctrl+shift+z");
  EXPECT_EQ(shown(), expected);
}

TEST_F(TheWindow, BrushesCombineAndSnapshotsBringThemBack) {
  start(liga_path());
  drag({in_chart(item("Atletico"), 37), in_chart(item("Sevilla"), 37)});
  drag({in_chart(item("Barcelona"), 9), in_chart(item("R. Madrid"), 9)});
  EXPECT_THAT(shown(), UnorderedElementsAre(item("Atletico"), item("Barcelona"), item("R. Madrid")));
  const ViewState brushed = view();

  click("Take one");
  ASSERT_EQ(app->session().snapshots().size(), 1U);
  const Image thumbnail = *app->session().thumbnails.at(1);
  EXPECT_GT(std::count_if(thumbnail.pixels.begin(), thumbnail.pixels.end(),
                          [](Color pixel) { return !Theme::is_grey(pixel); }),
            1000);

  click("10: 1–3");
  EXPECT_EQ(shown().size(), 5U);
  click("Ensemble");
  press("Escape");
  EXPECT_EQ(shown().size(), 20U);
  click("snapshot 1");
  EXPECT_EQ(view(), brushed);
  click("delete snapshot 1");
  EXPECT_THAT(app->session().snapshots(), IsEmpty());
  click("Undo");
  EXPECT_EQ(app->session().snapshots().size(), 1U);
}

TEST_F(TheWindow, TypingNarrowsALongList) {
  std::string rows = "name,year,town,score\n";
  for (int index = 0; index < 40; ++index) {
    for (const char* year : {",2001,", ",2002,"})
      rows += "n" + std::to_string(index) + year + (index == 7 ? "Łódź" : "t" + std::to_string(index / 2)) + ",1\n";
  }
  start(folder.write("towns.csv", rows));
  click("filter town");
  type("lodz");
  press("Return");
  EXPECT_THAT(shown(), ElementsAre(item("n7")));
  click("filter town");
  press("Escape");
  EXPECT_FALSE(ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup));
  EXPECT_THAT(shown(), ElementsAre(item("n7")));
}

TEST_F(TheWindow, TheTextCursorHasTheColourOfText) {
  start(liga_path());
  const Rect field = app->gui().control("search").value();
  const auto has_ink = [&] {
    const ImDrawData& drawn = *ImGui::GetDrawData();
    for (int list = 0; list < drawn.CmdListsCount; ++list) {
      for (const ImDrawVert& vertex : drawn.CmdLists[list]->VtxBuffer)
        if (vertex.col == to_imgui(app->gui().theme().ink) && field.contains(glm::vec2(vertex.pos.x, vertex.pos.y)))
          return true;
    }
    return false;
  };
  move_to({700, 600});  // a hint of the toolbar's could lie over the field
  EXPECT_FALSE(has_ink());
  click("search");
  EXPECT_TRUE(has_ink());
}

TEST_F(TheWindow, HoverClickSearchZoomPanAndFocus) {
  start(liga_path());
  const Scene overlay_before = projection_panel().overlay();
  move_to(in_chart(item("Betis"), 30));
  EXPECT_EQ(app->session().host.pointing.hovered, (Hit{item("Betis"), 30}));
  EXPECT_TRUE(projection_panel().overlay() != overlay_before) << "the projection shows it too";
  click(in_chart(item("Betis"), 30));
  press("ctrl+f");
  type("sevi");
  press("Return");
  EXPECT_THAT(view().highlighted, ElementsAre(item("Betis"), item("Sevilla")));

  const glm::vec2 anchor = in_chart(item("Athletic"), 25);
  click(anchor, 4, 2);
  EXPECT_LT(view().zoom.x.length(), 0.7);
  EXPECT_NEAR(in_chart(item("Athletic"), 25).x, anchor.x, 1);
  EXPECT_NEAR(in_chart(item("Athletic"), 25).y, anchor.y, 1);
  drag({anchor, anchor + glm::vec2(40, 0)}, 3);
  drag({anchor, anchor + glm::vec2(30, 0)}, 2);
  EXPECT_NEAR(in_chart(item("Athletic"), 25).x, anchor.x + 70, 1.5);

  click(in_chart(item("Athletic"), 25), 1, 2);
  EXPECT_EQ(view().focus, item("Athletic"));
  EXPECT_EQ(view().highlighted.size(), 2U);
  click("Score");
  EXPECT_EQ(controller<StepController>().steps().spec().view.gap.morph, GapOptions::score_chart);
}

TEST_F(TheWindow, AFailedLoadKeepsTheDataAndCanBePutRight) {
  start(liga_path());
  const std::string path = folder.write(
      "days.csv", "date,name,team,value\n01/02/2020,A,x,1\n01/02/2020,B,y,2\n02/01/2020,A,x,4\n02/01/2020,B,y,3\n");
  click("Open");
  type(path);
  press("Return");
  click("Choose the columns myself");
  ASSERT_TRUE(app->loader().import_dialog().is_open());
  EXPECT_THAT(app->loader().import_dialog().error(), HasSubstr("--dates"));
  EXPECT_EQ(app->session().dataset().item_count(), 20U);

  click("Dates");
  click("Day first");
  click("role of team");
  click("item");
  click("Use this");
  EXPECT_THAT(app->session().dataset().step_labels(), ElementsAre("2020-01-02", "2020-02-01"));
  EXPECT_THAT(app->session().dataset().item_names, ElementsAre("x", "y"));
  EXPECT_THAT(recent_files(), ElementsAre(ElementsAre(path)));
}

TEST_F(TheWindow, ExportsPicturesAndTheShownItems) {
  start(liga_path());

  click("Top");
  type("1");
  press("Return");
  for (const char* name : {"top.csv", "top.png"}) {
    press("ctrl+e");
    click("File");
    type(folder.path(name));
    press("Return");
  }
  EXPECT_THAT(testing::read_file(folder.path("top.csv")),
              ::testing::AllOf(HasSubstr("\nAtletico,38,90,"), ::testing::Not(HasSubstr("Betis"))));
  EXPECT_EQ(load_image(folder.path("top.png"), 4000).width, 1920);
}

TEST_F(TheWindow, OffersEveryViewInTheRegistry) {
  start(liga_path());
  bool is_in_list = false;
  for (const ViewType& type : view_types()) {
    SCOPED_TRACE(type.name);
    if (type.key == 0) {
      press("ctrl+e");
      click("View");
      click("The " + ascii_lower(type.title));
      click("Copy as command");
      EXPECT_THAT(ImGui::GetClipboardText(), HasSubstr("--view " + std::string(type.name)));
      continue;
    }
    // Those that have no room for a button are in a list.
    if (!app->gui().control(type.title) || is_in_list) {
      is_in_list = true;
      click("view");
    }
    const bool is_mute = !type.why_mute(app->session().model, view()).empty();
    click(type.title + std::string(is_in_list && is_mute ? " (says little)" : ""));
    EXPECT_EQ(view().view, type.name);
    app->session().edit().view = view_types()[&type == view_types().data() ? 1 : 0].name;
    this->type(std::string(1, type.key));
    EXPECT_EQ(view().view, type.name);
  }
}

}  // namespace
}  // namespace rankscope
