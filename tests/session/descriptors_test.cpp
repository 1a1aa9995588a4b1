// Walks every descriptor. One whose value has a form that is new needs an example in `examples_of`.

#include <set>

#include <fmt/format.h>

#include "engine/core/overloaded.h"
#include "engine/options/json_fields.h"
#include "engine/session/request_options.h"
#include "engine/view_options/view_json.h"
#include "engine/view_options/view_options.h"
#include "engine/workspace/projection_options.h"
#include "tests/session/session_fixture.h"

namespace rankscope {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Values examples_of(const OptionSpec& option, const std::string& form) {
  static const std::map<std::string, Values> by_name = {{"view", {"heatmap", "score", "density"}},
                                                        {"labels", {"middle,initials", "none"}},
                                                        {"layers", {"circles", "none"}},
                                                        {"pattern", {"1"}},
                                                        {"split", {"1"}},
                                                        {"rename", {"1=it's = 東京"}},
                                                        {"state", {R"({"table": {"first_row": 2}})"}}};
  static const std::map<std::string, Values> by_form = {{"", {"true"}},
                                                        {"TEXT", {"-it's \"$(so)\" 東京"}},
                                                        {"NAME", {"a name"}},
                                                        {"NAME|N", {"1", "Held"}},
                                                        {"ITEM", {"-B b"}},
                                                        {"STEP", {"2002"}},
                                                        {"STEP:LO-HI", {"2002:1-2.5"}},
                                                        {"COL", {"team"}},
                                                        {"COL|DIR", {"team"}},
                                                        {"DIR", {"../logos"}},
                                                        {"FILE", {"a list.csv"}},
                                                        {"COL[,COL]", {"q", "q,p"}},
                                                        {"COL=X", {"q=0.3"}},
                                                        {"COL,COL", {"q,p"}},
                                                        {"COL|counts", {"counts", "q"}},
                                                        {"A,B,...", {"1,2"}},
                                                        {"X|inf", {"0", "1/6", "2/7", "inf"}},
                                                        {"COL=VALUE", {"team=x"}},
                                                        {"COL=VALUE[@STEP]", {"team=x", "team=y@2001"}},
                                                        {"WHAT", {"all", "Held", "team=x"}},
                                                        {"X0,X1,Y0,Y1", {"0.1,0.7,0,0.3"}},
                                                        {"TOP,BOTTOM", {"2,0"}},
                                                        {"UNIT|none", {"0.1", "none"}},
                                                        {"LINE|none", {"none", "3"}},
                                                        {"WxH", {"64x32768"}},
                                                        {"L,L,...", {"0,0.1,1"}},
                                                        {"W,D,L", {"2,0.5,-1"}},
                                                        {"CHAR", {";", "tab"}},
                                                        {".|,", {","}}};
  // `generate` has a --pattern of its own, with choices.
  if (by_name.contains(option.name) && option.choices.empty()) return by_name.at(option.name);
  if (!option.choices.empty()) return {option.choices.begin(), option.choices.end()};
  if (form != "N" && form != "X") return by_form.at(form);
  const auto spell = [&](double number) { return fmt::format(fmt::runtime(form == "N" ? "{:.0f}" : "{}"), number); };
  return {spell(std::max(option.bounds.low, 0.0)), spell(std::min(option.bounds.high, 4e9))};
}

template <typename Owner>
void expect_bad_values_refused(const Descriptor<Owner>& option, Owner owner, const OptionContext& context = {}) {
  const std::string form = form_of(option);
  Values bad;
  if (!option.spec.choices.empty()) bad = {"nonsense"};
  if (form == "N" || form == "X")
    bad = {"", "1x", "nan", fmt::format("{}", option.spec.bounds.low - 1),
           fmt::format("{}", option.spec.bounds.high + 1)};
  for (const std::string& value : bad) {
    EXPECT_THAT([&] { apply_option(option, {value}, owner, context); },
                ThrowsMessage<UsageError>(HasSubstr("--" + option.spec.name + " " + value + ": expected")));
  }
}

// For options that need no data. `help` is that of a command that takes them.
template <typename Owner>
void expect_round_trips(const Descriptors<Owner>& options, const std::string& help) {
  for (const Descriptor<Owner>& option : options) {
    SCOPED_TRACE(option.spec.name);
    EXPECT_THAT(help, HasSubstr("--" + option.spec.name + " " + form_of(option)));
    expect_bad_values_refused(option, Owner());
    bool has_effect = false;
    for (const std::string& example : examples_of(option.spec, form_of(option))) {
      Owner wanted;
      apply_option(option, {example}, wanted, {});
      Owner reached;
      const GivenOptions given = spell_changes(options, reached, wanted);
      has_effect |= !given.empty();
      EXPECT_LE(given.size(), 1U) << "it changes another option's value too";
      Owner again;
      apply_options(options, given, again);
      EXPECT_EQ(spell_option(option, again), spell_option(option, wanted)) << example;
      if constexpr (std::equality_comparable<Owner>) {
        EXPECT_TRUE(again == wanted) << example;
      }
    }
    EXPECT_TRUE(has_effect);
  }
}

// Gives the slot another value that suits the data below.
void change(const Slot& slot, const OptionSpec& option) {
  const auto change_plain = [&]<typename Value>(Value* value) {
    using Single = ElementOf<Value>;
    if constexpr (is_number<Single>) {
      for (const double number : {1.0, 2.0, option.bounds.low, option.bounds.high}) {
        if (number < option.bounds.low || number > option.bounds.high) continue;
        Value other;
        if constexpr (std::is_assignable_v<Value&, Single>) {
          other = static_cast<Single>(number);
        } else {
          other = std::vector(1, static_cast<Single>(number));
        }
        if (std::exchange(*value, other) != other) return;
      }
    } else {
      *value = Value{"table"};
    }
  };
  std::visit(
      Overloaded{[](std::monostate) {},
                 [&](const ChoiceSlot& choice) { choice.set((choice.get().value_or(0) + 1) % option.choices.size()); },
                 [](bool* is_on) { *is_on = !*is_on; }, [](std::vector<PatternMark>* marks) { *marks = {{2, {0, 1}}}; },
                 [](std::vector<ActiveMetric>* metrics) { *metrics = {{1, true, 2}}; },
                 [](std::vector<AttributeFilter>* filters) { *filters = {{0, 1, 2}}; },
                 [](std::vector<Brush>* brushes) { *brushes = {{1, 2, 3}}; },
                 [](Zoom* zoom) { *zoom = {{0.25, 0.5}, {0.5, 0.75}}; },
                 [](std::optional<Comparison>* other) { *other = {"Other", {{{1}}}, {.top = 2}}; },
                 [](std::optional<TableCell>* cell) { *cell = {1, 0}; },
                 [](std::vector<PatternName>* names) { *names = {{"Mine", 2, {0, 1}}}; }, change_plain},
      slot);
}

class EveryDescriptor : public testing::SessionTest {
 protected:
  // With two metrics active, an attribute and a snapshot, so that every option has something to name.
  void SetUp() override {
    const std::string data = folder.write("data.csv",
                                          "name,year,team,p,q\nA,2001,x,1,5\n-B b,2001,y,2,4\nC,2001,x,3,6\n"
                                          "A,2002,x,3,1\n-B b,2002,y,2,4\nC,2002,x,1,2\n"
                                          "A,2003,x,9,1\n-B b,2003,y,4,4\nC,2003,x,5,7\n");
    ASSERT_EQ(run({"save", data, "--metrics", "p,q", "--lower-is-better", "p", "--top", "2", "--add-snapshot", "Held",
                   "--out", work}),
              0);
    ASSERT_EQ(run({"save", work, "--top", "3", "--out", work}), 0);
  }

  std::string help_of(const char* command) {
    EXPECT_EQ(run({command, "--help"}), 0);
    return printed;
  }

  std::string work = folder.path("work.rankscope");
};

TEST_F(EveryDescriptor, OfAViewHasANameAndAFieldOfItsOwn) {
  std::set<std::string> names;
  std::set<std::string> fields;
  for (const ViewOption& option : view_options()) {
    const OptionSpec& spec = option.spec;
    SCOPED_TRACE(spec.name + " " + spec.field);
    EXPECT_TRUE(spec.name.empty() || names.insert(spec.name).second);
    EXPECT_TRUE(spec.field.empty() || fields.insert(spec.field).second);
    EXPECT_EQ(spec.field.empty(), option.slot == nullptr);
    EXPECT_TRUE(spec.name.empty() || spec.scope == Scope::indirect || !spec.help.empty());
    EXPECT_TRUE(spec.choices.empty() || spec.widget.label == nullptr ||
                spec.widget.choices.size() == spec.choices.size());
  }
}

TEST_F(EveryDescriptor, OfAViewGoesFromItsFlagThroughAWorkspaceToACopiedCommand) {
  const std::string help = help_of("save");
  const Session opened = open({{work}});
  for (const ViewOption& option : view_options()) {
    const std::string flag = "--" + option.spec.name;
    if (option.spec.name.empty()) continue;
    SCOPED_TRACE(flag);
    const std::string form = form_of(option);
    EXPECT_THAT(help, HasSubstr(fmt::format("{} {}", flag, form)));
    Session trial = opened.fork();
    expect_bad_values_refused(option, opened.view(), {&trial.model});

    bool has_effect = false;
    for (const std::string& example : examples_of(option.spec, form)) {
      SCOPED_TRACE(example);
      Session session = opened.fork();
      session.apply({{option.spec.name, example}});
      has_effect |= session.view() != opened.view();

      const std::string saved = folder.path("saved.rankscope");
      ASSERT_EQ(run({"save", work, form.empty() ? flag : fmt::format("{}={}", flag, example), "--out", saved}), 0)
          << complaints;
      ViewState stored = session.view();
      stored.pictures.base_folder.clear();  // no workspace may name a folder
      EXPECT_EQ(view_changes(load_workspace(saved, progress).state.view, stored), "");
      EXPECT_EQ(view_changes(view_of_copied_command(session), stored), "");
      if (!spell_option(option, session.view(), {&session.model}).empty()) {
        EXPECT_THAT(copy(session, {"a.png"}).text, ::testing::Not(HasSubstr("--state")));
      }
    }
    EXPECT_TRUE(has_effect);
  }
}

TEST_F(EveryDescriptor, OfAViewIsStoredInItsFieldWithinItsBounds) {
  const Session opened = open({{work}});
  for (const ViewOption& option : view_options()) {
    const OptionSpec& spec = option.spec;
    if (spec.field.empty()) continue;
    SCOPED_TRACE(spec.field);
    Session session = opened.fork();
    change(option.slot(session.edit()), spec);
    std::string path = "/" + spec.field;
    std::ranges::replace(path, '.', '/');
    nlohmann::json stored = Fields::write(session.view());
    const nlohmann::json differences = nlohmann::json::diff(Fields::write(opened.view()), stored);
    EXPECT_FALSE(differences.empty());
    for (const nlohmann::json& difference : differences)
      EXPECT_THAT(difference.at("path").get<std::string>(), ::testing::StartsWith(path));

    ViewState read;
    Fields::read(stored, read, "view");
    EXPECT_EQ(read, session.view());
    nlohmann::json& value = stored.at(nlohmann::json::json_pointer(path));
    const Bounds bounds = spec.stored_bounds.value_or(spec.bounds);
    value = value.is_number() && std::isfinite(bounds.high) ? nlohmann::json(2 * bounds.high) : nlohmann::json{{{{1}}}};
    EXPECT_THROW(Fields::read(stored, read, "view"), Damage);
  }
}

TEST_F(EveryDescriptor, OfAProjectionIsKeptByAWorkspaceAndACopiedCommand) {
  expect_round_trips(projection_options(), help_of("project"));
  for (const Descriptor<ProjectionOptions>& option : projection_options()) {
    const std::string example = examples_of(option.spec, form_of(option)).back();
    Session session = open({{work}, {}, {{option.spec.name, example}}});
    ASSERT_NE(session.projections.options, ProjectionOptions()) << option.spec.name;
    view_of_copied_command(session);
    EXPECT_EQ(open({{folder.path("copied.rankscope")}}).projections.options, session.projections.options);
  }
}

TEST_F(EveryDescriptor, OfARequestIsSpelledAsItIsRead) {
  expect_round_trips(reading_options(), help_of("info"));
  expect_round_trips(joined({size_options(), video_options()}), help_of("render"));
  expect_round_trips(synthetic_options(), help_of("generate"));
  expect_round_trips(run_options(), help_of("table"));
  expect_round_trips(csv_options(), help_of("table"));
}

}  // namespace
}  // namespace rankscope
