#include "engine/core/error.h"
#include "engine/session/info.h"
#include "tests/session/session_fixture.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ASession = testing::SessionTest;

TEST_F(ASession, OptionsThatFailChangeNothing) {
  Session session = open({{liga}});
  const ViewState before = session.view();
  EXPECT_THROW(session.apply({{"top", "3"}, {"highlight", "Nobody"}}), Error);
  EXPECT_THROW(session.apply({{"top", "3"}, {"morph", "7"}}), UsageError);
  EXPECT_EQ(session.view(), before);
  EXPECT_TRUE(session.wishes.slide_edits.empty());
}

TEST_F(ASession, AForkSharesWhatIsDerivedAndEditsAlone) {
  Session session = open({{liga}, {}, {{"top", "5"}}});
  const auto ranking = session.model.ranking(session.view().ranking);
  Session fork = session.fork();
  EXPECT_EQ(fork.model.ranking(fork.view().ranking), ranking);
  fork.apply({{"top", "2"}});
  EXPECT_EQ(session.view().filters.top, 5U);
}

TEST_F(ASession, InfoSaysWhatTheCatalogueChose) {
  const std::string bundled = testing::source_path("datasets/gapminder.csv");
  EXPECT_THAT(info_text(open({{bundled}})), ::testing::ContainsRegex("catalogue.*ranks this bundled file by"));
  EXPECT_THAT(info_json(open({{bundled}})), HasSubstr("ranks this bundled file by"));
  const std::string overruled = info_text(open({{bundled}, {.metrics = {"population"}}}));
  EXPECT_THAT(overruled, ::testing::AllOf(HasSubstr("gives the title"), Not(HasSubstr("ranks this"))));
  EXPECT_THAT(info_text(open({{folder.write("gapminder.csv", testing::read_file(bundled))}})),
              Not(HasSubstr("catalogue")));
}

}  // namespace
}  // namespace rankscope
