// No output may destroy an input or an earlier file, or pass for what it is not.

#include <filesystem>
#include <map>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/files.h"

namespace rankscope {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class Outputs : public ::testing::Test {
 protected:
  using Files = std::map<std::string, std::string>;

  Outputs() { folder.write("x.csv", "name,1,2,3\na,1,2,3\nb,3,1,2\nc,2,3,1\nd,4,4,0\ne,0,5,5\n"); }

  // Runs a script in the folder, and returns its status. `limited BYTES ...` is rankscope under a file size limit.
  int shell(const std::string& script) {
    const testing::ScratchFolder notes;
    // Messages pass through a pipe, which no limit applies to.
    const std::string whole = fmt::format(
        "cd {0} && set -o pipefail\n"
        "rankscope() {{ '{1}' \"$@\"; }}\n"
        "limited() {{ prlimit --fsize=\"$1\" '{1}' \"${{@:2}}\"; }}\n"
        "{{ {2}\n}} 2>&1 >{3} | cat >{4}\n",
        folder.path(), RANKSCOPE_PROGRAM, script, notes.path("printed"), notes.path("complaints"));
    const int status = testing::run_in_shell("bash " + notes.write("script", whole));
    printed = testing::read_file(notes.path("printed"));
    complaints = testing::read_file(notes.path("complaints"));
    return status;
  }

  std::string read(const std::string& name) const { return testing::read_file(folder.path(name)); }

  Files files() const {
    Files found;
    for (const auto& file : std::filesystem::recursive_directory_iterator(folder.path()))
      found[file.path()] = file.is_regular_file() ? testing::read_file(file.path()) : "";
    return found;
  }

  void expect_failure_that_changes_nothing(const std::string& script, int status,
                                           const ::testing::Matcher<std::string>& complaint) {
    SCOPED_TRACE(script);
    const Files before = files();
    EXPECT_EQ(shell(script), status);
    EXPECT_THAT(complaints, complaint);
    EXPECT_TRUE(files() == before);
  }

  void expect_refused_as_input(const std::string& script) {
    expect_failure_that_changes_nothing(script, 2, HasSubstr("it is also an input"));
  }

  void expect_too_large(std::size_t limit, const std::string& command) {
    expect_failure_that_changes_nothing(
        fmt::format("limited {} {}", limit, command), 1,
        HasSubstr(fmt::format("File too large (the file size limit, ulimit -f, is {} bytes)", limit)));
  }

  // Wherever the limit falls, with an earlier file and without; and a limit that is just enough changes nothing.
  void expect_whole_or_nothing(const std::string& command, const std::string& name, std::size_t parts) {
    const std::string writing = command + " --out " + name;
    ASSERT_EQ(shell("rankscope " + writing), 0) << complaints;
    const std::string whole = read(name);
    for (std::size_t part = 0; part < parts; ++part) expect_too_large(whole.size() * part / parts, writing);
    expect_too_large(whole.size() - 1, writing);
    std::filesystem::remove(folder.path(name));
    expect_too_large(whole.size() - 1, writing);
    ASSERT_EQ(shell(fmt::format("limited {} {}", whole.size(), writing)), 0) << complaints;
    EXPECT_TRUE(read(name) == whole);
  }

  const std::vector<std::string> table_commands = {"table x.csv",          "export x.csv",   "project x.csv",
                                                   "similar x.csv --to a", "outliers x.csv", "patterns x.csv"};
  const std::string small_video = "render x.csv --size 160x100 --fps 3 --duration 1";
  testing::ScratchFolder folder;
  std::string printed;
  std::string complaints;
};

TEST_F(Outputs, NoCommandReplacesItsInput) {
  for (const std::string& command : table_commands) expect_refused_as_input("rankscope " + command + " --out x.csv");
  expect_refused_as_input("rankscope distances x.csv --out x.csv");
  ASSERT_EQ(shell("cp x.csv y.csv && for kind in png svg mp4 gif rankscope; do ln -s x.csv x.$kind; done"), 0);
  expect_refused_as_input("rankscope table y.csv x.csv --out x.csv");
  for (const std::string name : {"x.png", "x.svg", "x.mp4", "x.gif"})
    expect_refused_as_input("rankscope render x.csv --out " + name);
  expect_refused_as_input("rankscope save x.csv --out x.rankscope");
}

TEST_F(Outputs, AnInputIsKnownUnderAnyName) {
  ASSERT_EQ(shell("ln -s x.csv soft.csv && ln x.csv hard.csv && mkdir sub && ln -s .. sub/up"), 0);
  for (const std::string name : {"soft.csv", "hard.csv", "./x.csv", "sub/../x.csv", "sub/up/x.csv", "$PWD//x.csv"}) {
    expect_refused_as_input("rankscope table x.csv --out " + name);
    expect_refused_as_input("rankscope table " + name + " --out x.csv");
  }
}

TEST_F(Outputs, AnInputIsKnownBehindARedirection) {
  for (const std::string command :
       {"table - --out x.csv <x.csv", "table /dev/stdin --out x.csv <x.csv", "table x.csv >>x.csv",
        "info x.csv >>x.csv", "table x.csv --out /dev/stdout >>x.csv", "table x.csv --out /dev/fd/5 5>>x.csv"})
    expect_refused_as_input("rankscope " + command);
  // Standard input counts only if it is read.
  EXPECT_EQ(shell("echo old >y.csv && rankscope table x.csv --out y.csv <y.csv"), 0) << complaints;
  EXPECT_THAT(read("y.csv"), StartsWith("step,"));
}

TEST_F(Outputs, TheRefusalComesBeforeTheInputIsRead) {
  folder.write("unreadable.csv", "");
  expect_refused_as_input("rankscope project unreadable.csv --out unreadable.csv");
  expect_failure_that_changes_nothing("rankscope project unreadable.csv --out a.xlsx", 2, HasSubstr("is CSV"));
}

TEST_F(Outputs, AStateFileIsAnInput) {
  folder.write("view.json", R"({"step": 1})");
  expect_refused_as_input("rankscope patterns x.csv --json --state @view.json --out view.json");
  ASSERT_EQ(shell("ln view.json 2.png"), 0);
  expect_refused_as_input("rankscope " + small_video + " --state @view.json --out %d.png");
}

TEST_F(Outputs, LogosAndStepPicturesAreInputs) {
  ASSERT_EQ(shell("mkdir art && rankscope render x.csv --size 64x64 --out art/a.png && cp art/a.png art/3.png"), 0);
  expect_refused_as_input("rankscope render x.csv --logos art --out art/a.png");
  expect_refused_as_input("rankscope " + small_video + " --step-pictures art --out art/%d.png");
  folder.write("named.csv", "name,step,points,logo\na,1,1,art/a.png\na,2,2,art/a.png\nb,1,2,\nb,2,1,\n");
  expect_refused_as_input("rankscope render named.csv --item name --logos logo --out art/a.png");

  // Two frames stop short of 3.png, and a workspace has its own copies.
  EXPECT_EQ(shell("rankscope " + small_video + " --fps 2 --step-pictures art --out art/%d.png"), 0) << complaints;
  EXPECT_EQ(shell("rankscope save x.csv --logos art --out w.rankscope && "
                  "rankscope render w.rankscope --size 80x80 --out art/a.png"),
            0)
      << complaints;
}

TEST_F(Outputs, NoFrameReplacesAnInput) {
  ASSERT_EQ(shell("ln -s x.csv f-0003.png && ln x.csv 20.png"), 0);
  expect_refused_as_input("rankscope " + small_video + " --out f-%04d.png");
  expect_refused_as_input("rankscope " + small_video + " --out %d0.png");
  expect_refused_as_input("rankscope render x.csv --out %d.png");
  EXPECT_EQ(shell("rankscope " + small_video + " --out f-%03d.png"), 0) << complaints;
}

TEST_F(Outputs, OnlyASaveReplacesAWorkspace) {
  ASSERT_EQ(shell("rankscope save x.csv --out w.rankscope && ln -s /dev/stdout stream.rankscope"), 0) << complaints;
  expect_refused_as_input("rankscope table w.rankscope --out w.rankscope");
  expect_refused_as_input("rankscope save w.rankscope --out stream.rankscope >>w.rankscope");
  ASSERT_EQ(shell("rankscope save w.rankscope --add-snapshot Kept --out ./w.rankscope"), 0) << complaints;
  EXPECT_EQ(shell("rankscope table w.rankscope --snapshot Kept"), 0) << complaints;
}

TEST_F(Outputs, ADescriptorsNameAddsToItsFile) {
  ASSERT_EQ(shell("ln -s /dev/stdout link && ln -s link chain && ln -s /dev/fd fds && rankscope table x.csv"), 0);
  const std::string table = printed;
  for (const std::string out :
       {"/dev/stdout >>log", "/dev/stderr 2>>log", "/dev/fd/1 >>log", "/dev/fd/7 7>>log", "/dev/fd/7 7<>log",
        "/proc/self/fd/7 7>>log", "/proc/thread-self/fd/7 7>>log", "link >>log", "chain >>log", "fds/7 7>>log"}) {
    folder.write("log", "earlier\n");
    EXPECT_EQ(shell("rankscope table x.csv --out " + out), 0) << out << complaints;
    EXPECT_EQ(read("log"), "earlier\n" + table) << out;
  }
  folder.write("log", "earlier\n");
  EXPECT_EQ(shell("exec 7>>log; rankscope table x.csv --out /proc/$BASHPID/fd/7; exit $?"), 0) << complaints;
  EXPECT_EQ(read("log"), "earlier\n" + table) << "by the shell's own descriptor";

  EXPECT_EQ(shell("{ echo before; rankscope table x.csv --out /dev/stdout; echo after; } >log"), 0);
  EXPECT_EQ(read("log"), "before\n" + table + "after\n");
  EXPECT_EQ(shell("rankscope table x.csv --out /dev/stdout | cat"), 0);
  EXPECT_EQ(printed, table);
}

TEST_F(Outputs, EveryKindOfOutputIsAdded) {
  for (const std::string command :
       {"export x.csv", "distances x.csv", "generate --items 3 --steps 2", "render x.csv --size 64x64"}) {
    ASSERT_EQ(shell("rankscope " + command + " --out -"), 0) << complaints;
    const std::string output = printed;
    folder.write("log", "earlier\n");
    EXPECT_EQ(shell("rankscope " + command + " --out /proc/self/fd/1 >>log"), 0) << complaints;
    EXPECT_TRUE(read("log") == "earlier\n" + output) << command;
  }
}

TEST_F(Outputs, ADescriptorMustBeOpenForWriting) {
  folder.write("log", "earlier\n");
  expect_failure_that_changes_nothing("rankscope table x.csv --out /dev/fd/7 7<log", 1, HasSubstr("/dev/fd/7"));
  expect_failure_that_changes_nothing("rankscope table x.csv --out /dev/fd/7 7>&-", 1, HasSubstr("7 is not open"));
}

TEST_F(Outputs, ANameOfAnotherFormatIsRefused) {
  const auto expect_refused = [&](const std::string& command, const std::string& written) {
    expect_failure_that_changes_nothing("rankscope " + command, 2, HasSubstr(written));
  };
  for (const std::string& command : table_commands) expect_refused(command + " --out new.xlsx", "is CSV, not .xlsx");
  expect_refused("generate --items 3 --steps 2 --out new.xlsx", "is CSV, not .xlsx");
  for (const char* extension : {"XLSX", "xls", "Ods", "json", "parquet", "csv.gz", "zip", "png", "tsv", "rankscope"})
    expect_refused(fmt::format("table x.csv --out new.{}", extension), "is CSV");
  expect_refused("patterns x.csv --out new.json", "is CSV, not .json");
  expect_refused("patterns x.csv --json --out new.csv", "is JSON, not .csv");
  ASSERT_EQ(shell("ln -s /dev/null stream.xlsx"), 0);
  expect_refused("distances x.csv --out stream.xlsx", "is CSV");
}

TEST_F(Outputs, ANameThatPromisesNoOtherFormatIsWritten) {
  for (const std::string name : {"a", "a.CSV", "a.txt", "a.out", "a.dat", "a.tmp", "a.2024", "a.xlsx.csv"}) {
    ASSERT_EQ(shell("rankscope table x.csv --out " + name), 0) << complaints;
    EXPECT_THAT(read(name), StartsWith("step,"));
  }
  for (const std::string name : {"b", "b.JSON", "b.txt"}) {
    ASSERT_EQ(shell("rankscope patterns x.csv --json --out " + name), 0) << complaints;
    EXPECT_THAT(read(name), StartsWith("{"));
  }
}

TEST_F(Outputs, AnMp4IsWholeOrFailsUnderASizeLimit) { expect_whole_or_nothing(small_video, "a.mp4", 6); }

TEST_F(Outputs, AGifIsWholeOrFailsUnderASizeLimit) { expect_whole_or_nothing(small_video, "a.gif", 6); }

TEST_F(Outputs, OtherFilesAreWholeOrFailUnderASizeLimit) {
  for (const std::string name : {"a.png", "a.svg"}) expect_whole_or_nothing("render x.csv --size 160x100", name, 2);
  expect_whole_or_nothing("distances x.csv", "a.npy", 2);
  expect_whole_or_nothing("export x.csv", "a.csv", 2);
  expect_whole_or_nothing("save x.csv", "a.rankscope", 2);

  // A PDF holds the time, so its size varies by a few bytes.
  const std::string pdf = "render x.csv --size 160x100 --out a.pdf";
  ASSERT_EQ(shell("rankscope " + pdf), 0) << complaints;
  const std::size_t size = read("a.pdf").size();
  for (const std::size_t limit : {std::size_t{0}, size / 2, size - 50}) expect_too_large(limit, pdf);
}

TEST_F(Outputs, AVideoThatFailsAtALaterFrameKeepsTheEarlierFrames) {
  const std::string frames = small_video + " --out %d.png";
  ASSERT_EQ(shell("rankscope " + frames), 0) << complaints;
  const Files whole = files();

  // The first frame replaces a file, the second is new, and the third cannot be written.
  ASSERT_EQ(shell("echo earlier >1.png && rm 2.png 3.png && ln -s /dev/full 3.png"), 0);
  expect_failure_that_changes_nothing("rankscope " + frames, 1, AllOf(HasSubstr("3.png"), HasSubstr("No space left")));

  ASSERT_EQ(shell("rm 3.png && echo earlier >3.png"), 0);
  std::size_t largest = 0;
  for (const auto& [name, bytes] : whole) largest = std::max(largest, bytes.size());
  expect_too_large(largest - 1, frames);
  ASSERT_EQ(shell(fmt::format("limited {} {}", largest, frames)), 0) << complaints;
  EXPECT_TRUE(files() == whole);
}

}  // namespace
}  // namespace rankscope
