// A save loses no work of others, and holds nothing that its author would not send.

#include "engine/session/saving.h"

#include <filesystem>
#include <thread>

#include <fmt/format.h>
#include <zip.h>

#include "engine/export/png.h"
#include "engine/model/look/pictures.h"
#include "tests/session/session_fixture.h"
#include "tests/support/datasets.h"

namespace rankscope {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using Names = std::vector<std::string>;

class Saving : public testing::SessionTest {
 protected:
  int save(const std::string& from, Names more = {}) {
    more.insert(more.begin(), {"save", from, "--out", talk});
    return run(more);
  }
  Names snapshots(const std::string& path = "") const {
    Names names;
    for (const Snapshot& snapshot : outline_of_workspace(path.empty() ? talk : path).snapshots)
      names.push_back(snapshot.name);
    return names;
  }
  // All the members of the archive, end to end.
  std::string unpacked() const {
    const std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open(talk.c_str(), ZIP_RDONLY, nullptr), zip_discard);
    std::string all;
    for (zip_int64_t index = 0; index < zip_get_num_entries(archive.get(), 0); ++index) {
      std::string bytes(1 << 20, '\0');
      zip_file_t* const member = zip_fopen_index(archive.get(), index, 0);
      all.append(bytes.data(), zip_fread(member, bytes.data(), bytes.size()));
      zip_fclose(member);
    }
    return all;
  }
  // With a note of where it was taken after its pixels, as a camera's files have.
  std::string write_photo(const std::string& name, Color color) const {
    std::filesystem::create_directories(std::filesystem::path(folder.path(name)).parent_path());
    return folder.write(name, encode_png({2, 2, std::vector(4, color)}) + "GPSLatitude");
  }
  std::optional<Color> logo_color(const std::string& file, ItemIndex item, const GivenOptions& options = {}) {
    Session session = open({{file}, {}, options});
    const auto logo = pictures_of(session.model, session.view().pictures)->logo(item);
    return logo ? std::optional(logo->at(0, 0)) : std::nullopt;
  }

  std::string talk = folder.path("talk.rankscope");
  std::string staff = folder.write("staff.csv",
                                   "year,name,team,email,sales,salary\n"
                                   "2020,Ada,north,ada@a.example,30,61111\n2020,Bob,south,bob@b.example,40.125,62222\n"
                                   "2020,Cy,north,cy@c.example,10,63333\n2021,Ada,north,ada@a.example,20,64444\n"
                                   "2021,Bob,south,bob@b.example,soon,65555\n2021,Cy,north,cy@c.example,50,66666\n");
};

TEST_F(Saving, NoCommandDiscardsTheSnapshotsOfAWorkspaceThatItDidNotOpen) {
  ASSERT_EQ(save(liga), 0);
  ASSERT_EQ(save(liga, {"--add-snapshot", "One"}), 0) << "it had none to lose";
  ASSERT_EQ(save(liga, {"--add-snapshot", "One"}), 0) << "the same command again loses nothing";
  const std::string before = testing::read_file(talk);
  EXPECT_EQ(save(liga, {"--add-snapshot", "Two"}), 2);
  EXPECT_THAT(complaints, AllOf(HasSubstr("1 snapshot would be lost: \"One\""), HasSubstr("--force")));
  EXPECT_EQ(save(liga, {"--add-snapshot", "One", "--top", "3"}), 2);
  EXPECT_EQ(save(liga, {"--add-snapshot", "One", "--points", "2,1,0"}), 2) << "it is a snapshot of other data";
  EXPECT_EQ(run({"findings", liga, "--out", talk}), 2);
  std::filesystem::create_symlink(talk, folder.path("link.csv"));
  EXPECT_EQ(run({"table", liga, "--out", folder.path("link.csv")}), 2);
  EXPECT_TRUE(testing::read_file(talk) == before);
  folder.write("talk.rankscope", before.substr(0, before.size() / 2));
  EXPECT_EQ(save(liga), 2) << "a damaged one may yet be mended";

  folder.write("talk.rankscope", before);
  ASSERT_EQ(save(talk, {"--add-snapshot", "Two"}), 0);
  EXPECT_THAT(snapshots(), ElementsAre("One", "Two"));
  ASSERT_EQ(save(liga, {"--add-snapshot", "Three", "--force"}), 0);
  EXPECT_THAT(snapshots(), ElementsAre("Three"));
  EXPECT_EQ(run({"findings", liga, "--count", "1", "--force", "--out", talk}), 0);
}

TEST_F(Saving, OfSessionsThatOpenedOneFileOnlyOneReplacesIt) {
  ASSERT_EQ(save(liga, {"--add-snapshot", "Base"}), 0);
  std::vector<Session> sessions;
  for (const char* name : {"A", "B", "C", "D"}) sessions.emplace_back(open({{talk}})).history.edit().add_snapshot(name);
  std::atomic<int> refusals = 0;
  const auto try_saving = [&](Session& session) {
    Progress own;
    try {
      save_session(session, talk, {}, own);
    } catch (const UsageError&) {
      ++refusals;
    }
  };
  {
    std::vector<std::jthread> threads;
    threads.reserve(sessions.size());
    for (Session& session : sessions) threads.emplace_back(try_saving, std::ref(session));
  }
  EXPECT_EQ(refusals, 3);
  EXPECT_EQ(snapshots().size(), 2U);
}

TEST_F(Saving, KeepingBothJoinsTheWorkOrWritesBesideOtherData) {
  ASSERT_EQ(save(liga, {"--add-snapshot", "Base"}), 0);
  Session mine = open({{talk}});
  const std::uint64_t known = mine.saved->fingerprint;
  mine.history.edit().add_snapshot("Mine");
  write_photo("logos/Atletico.png", rgb(0xcc0000));
  ASSERT_EQ(save(talk, {"--logos", folder.path("logos"), "--add-snapshot", "Theirs"}), 0);
  ASSERT_EQ(save(talk, {"--title", "Unfinished"}), 0);
  EXPECT_THROW(save_session(mine, talk, {.known_fingerprint = known}, progress), WorkspaceChanged);
  EXPECT_EQ(save_session(mine, talk, {.keeps_both = true}, progress).path, talk);
  EXPECT_THAT(snapshots(), ElementsAre("Base", "Mine", "Theirs", "The other save's view"));
  const auto atletico = std::ranges::find(mine.dataset().item_names, "Atletico") - mine.dataset().item_names.begin();
  EXPECT_EQ(logo_color(talk, atletico, {{"snapshot", "Theirs"}}), rgb(0xcc0000));

  ASSERT_EQ(save(staff, {"--add-snapshot", "Staff", "--force"}), 0);
  EXPECT_EQ(save_session(mine, talk, {.keeps_both = true}, progress).path, folder.path("talk (2).rankscope"));
  EXPECT_THAT(snapshots(), ElementsAre("Staff"));
  EXPECT_THAT(snapshots(folder.path("talk (2).rankscope")), ElementsAre("Base", "Mine"));
}

TEST_F(Saving, TheWarningsOfTheReadingStayWithoutTheFilesFolder) {
  ASSERT_EQ(save(staff), 0);
  ASSERT_EQ(save(talk), 0);
  ASSERT_EQ(run({"table", talk}), 0);
  EXPECT_THAT(complaints,
              ::testing::StartsWith("warning: staff.csv, line 6, column \"sales\": \"soon\" is not a number"));
  EXPECT_THAT(unpacked(), Not(HasSubstr(folder.path())));
}

TEST_F(Saving, PicturesAreStoredWithoutTheirPathsOrMetadata) {
  const std::string first = write_photo("home/a/logo.png", rgb(0x110000));
  const std::string second = write_photo("home/b/logo.png", rgb(0x220000));
  write_photo("home/c.png", rgb(0x330000));
  write_photo("years/2020.png", rgb(0x440000));
  const std::string data = folder.write(
      "home/data.csv", fmt::format("year,name,logo,points\n2020,A,{},1\n2020,B,{},2\n2020,C,c.png,3\n2020,D,{},4\n",
                                   first, second, folder.path("home/missing.png")));
  ASSERT_EQ(save(data, {"--logos", "logo", "--step-pictures", folder.path("years"), "--picture-folder", folder.path(),
                        "--add-snapshot", "One"}),
            0);
  std::filesystem::remove_all(folder.path("home"));
  std::filesystem::remove_all(folder.path("years"));
  for (int round = 0; round < 2; ++round) {
    EXPECT_THAT(unpacked(),
                AllOf(Not(HasSubstr("GPSLatitude")), Not(HasSubstr(folder.path())), Not(HasSubstr("home"))));
    for (const ItemIndex item : {0U, 1U, 2U}) EXPECT_EQ(logo_color(talk, item), rgb(0x110000 * (item + 1)));
    Session session = open({{talk}});
    EXPECT_EQ(pictures_of(session.model, session.snapshots()[0].view.pictures)->step_picture(0)->at(0, 0),
              rgb(0x440000));
    ASSERT_EQ(save(talk), 0);
  }
}

TEST_F(Saving, AnEarlierReleasesPicturesStayAndItsPathsGo) {
  const std::string old = testing::source_path("tests/compatibility/a152247/inputs/every-column.rankscope");
  ASSERT_EQ(save(old), 0);
  EXPECT_THAT(unpacked(), Not(HasSubstr("/home")));
  for (const std::string& file : {old, talk}) {
    Session session = open({{file}});
    const auto pictures = pictures_of(session.model, session.view().pictures);
    EXPECT_TRUE(pictures->logo(0) && pictures->step_picture(2)) << file;
    EXPECT_THAT(pictures->files_on_disk(), ::testing::IsEmpty()) << file;
  }
}

TEST_F(Saving, AColumnReadsNoFileOutsideTheDatasFolderUnlessThatIsNamed) {
  const std::string secret = write_photo("data-private/secret.png", rgb(0x110000));
  write_photo("data/logos/own.png", rgb(0x220000));
  std::filesystem::create_symlink(secret, folder.path("data/link.png"));
  const std::string data =
      folder.write("data/a.csv", "year,name,logo,points\n2020,A," + secret +
                                     ",1\n2020,B,../data-private/secret.png,2\n2020,C,link.png,3\n2020,D,../data/logos/"
                                     "own.png,4\n2020,E,secret.png,5\n");
  for (const ItemIndex item : {0U, 1U, 2U, 4U}) {
    EXPECT_EQ(logo_color(data, item, {{"logos", "logo"}}), std::nullopt) << item;
    EXPECT_EQ(logo_color(data, item, {{"logos", "logo"}, {"picture-folder", folder.path("data-private/")}}),
              rgb(0x110000))
        << item;
  }
  EXPECT_EQ(logo_color(data, 3, {{"logos", "logo"}}), rgb(0x220000));
  ASSERT_EQ(save(data, {"--logos", "logo"}), 0);
  EXPECT_THAT(complaints, AllOf(HasSubstr("outside the data's folder"), HasSubstr("--picture-folder")));
  EXPECT_EQ(load_workspace(talk, progress).dataset->image_files.size(), 1U);

  // Nor can a workspace name the folder for itself.
  const Session session = open({{data}, {}, {{"logos", "logo"}, {"picture-folder", "/"}}});
  save_workspace({session.model.shared_dataset(), session.history.current()}, {}, folder.path("data/w.rankscope"),
                 progress);
  EXPECT_EQ(logo_color(folder.path("data/w.rankscope"), 0), std::nullopt);
}

TEST_F(Saving, AWorkspaceReadsNoFolderOfPicturesThatItMerelyNames) {
  write_photo("private/A.png", rgb(0x110000));
  const std::string data = folder.write("a.csv", "year,name,points\n2020,A,1\n2020,B,2\n");
  const GivenOptions logos = {{"logos", folder.path("private")}};
  EXPECT_EQ(logo_color(data, 0, logos), rgb(0x110000));
  const Session session = open({{data}, {}, logos});
  save_workspace({session.model.shared_dataset(), session.history.current()}, {}, talk, progress);
  EXPECT_EQ(logo_color(talk, 0), std::nullopt);
}

TEST_F(Saving, ItSaysWhatIsInsideAndShownOnlyLeavesOutTheRest) {
  const Names view = {"--metrics", "sales", "--where", "team=north"};
  ASSERT_EQ(save(staff, view), 0);
  EXPECT_THAT(complaints, AllOf(HasSubstr("holds 3 items over all steps, with the columns team, email, sales, salary"),
                                HasSubstr("--shown-only it would leave out 1 item and the columns email, salary")));
  ASSERT_EQ(save(talk, {"--shown-only"}), 0);
  const auto bytes_of = [](double value) { return std::string(reinterpret_cast<const char*>(&value), sizeof value); };
  for (const std::string& secret :
       Names{"Bob", "example", "email", "salary", "south", "65555", bytes_of(61111), bytes_of(40.125)})
    EXPECT_EQ(unpacked().find(secret), std::string::npos) << secret;
  ASSERT_EQ(run({"table", talk, "--at", "all"}), 0);
  EXPECT_EQ(printed,
            "step,position,rank,item,value\n2020,1,2,Ada,30\n2020,2,3,Cy,10\n2021,1,1,Cy,50\n2021,2,2,Ada,20\n");
  EXPECT_THAT(complaints, AllOf(HasSubstr("read with warnings"), HasSubstr("only some of the items")));
}

TEST_F(Saving, ShownOnlyKeepsWhatAnySnapshotUses) {
  const std::string gapminder = testing::source_path("datasets/gapminder.csv");
  ASSERT_EQ(save(gapminder, {"--where", "continent=Oceania", "--view", "patterns", "--pattern", "1", "--breakdown",
                             "region", "--add-snapshot", "Kinds"}),
            0);
  ASSERT_EQ(
      save(talk, {"--reset", "--only", "China", "--only", "Chad", "--highlight", "Peru", "--metrics", "fertility"}), 0);
  const auto patterns = [&] {
    EXPECT_EQ(run({"patterns", talk, "--snapshot", "Kinds"}), 0);
    return printed;
  };
  const std::string before = patterns();
  ASSERT_EQ(save(talk, {"--shown-only"}), 0) << complaints;
  EXPECT_EQ(patterns(), before);
  const Session session = open({{talk}});
  EXPECT_THAT(session.dataset().metric_names(), ElementsAre("fertility", "gdp"));
  EXPECT_THAT(session.dataset().attribute_names(), ElementsAre("continent", "region"));
  EXPECT_THAT(session.dataset().item_names,
              AllOf(::testing::IsSupersetOf({"Fiji", "China", "Chad", "Peru"}), Not(::testing::Contains("Japan"))));
  ASSERT_EQ(run({"findings", talk, "--reset"}), 0);
  EXPECT_THAT(printed, AllOf(HasSubstr("the longest reign among those shown"), Not(HasSubstr("first place"))));

  EXPECT_EQ(save(liga, {"--view", "table", "--from", "10", "--only", "Betis", "--shown-only", "--force"}), 1);
  EXPECT_THAT(complaints, HasSubstr("range of steps"));
}

TEST_F(Saving, ShownItemsKeepTheirRanksUnderAnyRanking) {
  const auto standings = [&](const Dataset& dataset, const RankingOptions& options, const Names& items) {
    const Ranking ranking = rank_dataset(dataset, options);
    Names rows;
    for (EntryIndex entry = 0; entry < dataset.entry_count(); ++entry) {
      const std::string& name = dataset.item_names[dataset.entry_item[entry]];
      if (std::ranges::count(items, name) == 0) continue;
      rows.push_back(fmt::format("{} {}: {} of {}, {} ± {}", name, dataset.entry_step[entry], ranking.rank[entry],
                                 ranking.list_length[dataset.entry_step[entry]], ranking.score[entry],
                                 ranking.spread[entry]));
    }
    return rows;
  };
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Dataset whole =
        testing::dataset_of({testing::random_grid(random, 14, 4, 6, 0.2), testing::random_grid(random, 14, 4, 6, 0.2)});
    whole.metrics[1].holds_ranks = seed % 2 == 0;
    for (double& value : whole.metrics[1].values) value += 1;
    ViewState view = default_view_state(whole);
    view.ranking = {{{0}, {1}}};
    view.filters.lasso = {1, 3, 4, 8, 9, 13};
    Session session({std::make_shared<const Dataset>(whole), {view}}, std::make_shared<const Source>());
    save_session(session, talk, {.shown_only = true}, progress);
    ASSERT_EQ(save(talk, {"--only", "B", "--only", "I", "--only", "N", "--shown-only"}), 0) << complaints;
    const Workspace part = load_workspace(talk, progress);
    ASSERT_THAT(part.dataset->item_names, ElementsAre("B", "I", "N"));
    for (const RankingOptions& options :
         {RankingOptions{{{0}}}, {{{0, true}}}, {{{1, true}}}, {{{0, false, 3}, {1, true}}}, {{{0}, {1}}, true}})
      EXPECT_EQ(standings(*part.dataset, options, {"B", "I", "N"}), standings(whole, options, {"B", "I", "N"})) << seed;
  }
}

}  // namespace
}  // namespace rankscope
