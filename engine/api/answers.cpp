// The library's side of the table of questions: ask(), and the calls that give its frames as structs.

#include <fmt/format.h>

#include "engine/api/call.h"
#include "engine/api/state.h"
#include "engine/core/overloaded.h"
#include "engine/questions/registry.h"

namespace rankscope {
namespace {

template <typename Field, typename Cell>
void assign(Field& field, const Cell& cell) {
  if constexpr (std::is_constructible_v<Field, Cell>) {
    field = Field(cell);
  } else {
    throw std::logic_error("a column does not fit its field");
  }
}

// Each field is set from the column in the same place, if there is one.
template <typename Row, typename... Fields>
std::vector<Row> rows_of(const Frame& frame, Fields... fields) {
  std::vector<Row> rows(frame.row_count());
  auto column = frame.columns.begin();
  const auto fill = [&](auto field) {
    const auto copy = [&](const auto& cells) {
      for (const std::size_t row : indices(rows.size())) assign(std::invoke(field, rows[row]), cells[row]);
    };
    if (column != frame.columns.end()) std::visit(copy, column++->cells);
  };
  (fill(fields), ...);
  return rows;
}

double number_in(const Json& json) { return json.is_null() ? hole : json.get<double>(); }

Rankings::PatternGroup group_in(const Json& json) {
  const auto curve = [](const Json& values) {
    return mapped(values, [](const Json& value) { return static_cast<float>(number_in(value)); });
  };
  const Json& bands = json["bands"];
  Rankings::PatternGroup group{.number = json["pattern"],
                               .name = json["name"],
                               .typical = json["typical"],
                               .notable = json["notable"],
                               .median = curve(json["median"]),
                               .inner_low = curve(bands["inner"]["low"]),
                               .inner_high = curve(bands["inner"]["high"]),
                               .outer_low = curve(bands["outer"]["low"]),
                               .outer_high = curve(bands["outer"]["high"]),
                               .true_share = number_in(json["true_share"]),
                               .exceptions = json["exceptions"],
                               .stability = number_in(json["stability"])};
  const Json claims = json.value("claims", Json::object());
  for (const auto& [about, range] : claims.items()) group.claims.push_back({about, range[0], range[1]});
  return group;
}

Frame frame_for(std::string_view name, const Session& source, const Rankings::Options& options,
                const Rankings::Watcher& watcher) {
  const Question& question = question_named(name);
  Call call(joined({question.implies, options}), watcher);
  return call.run_on(source, prepare_answer(question, call.take(question.answering.flags)));
}

}  // namespace

std::vector<Rankings::Column> Rankings::Answer::columns() const {
  using Cells = decltype(Column::cells);
  const Overloaded convert{[](const Frame::Labels& texts) -> Cells {
                             return mapped(indices(texts.size()),
                                           [&](std::size_t row) { return std::string(texts[row]); });
                           },
                           [](const Frame::Lists& lists) -> Cells { return mapped(lists, list_cell); },
                           [](const auto& numbers) -> Cells {
                             return mapped(numbers, [](std::optional<double> number) { return number.value_or(hole); });
                           }};
  return mapped(state_->frame.columns,
                [&](const Frame::Column& column) { return Column{column.name, std::visit(convert, column.cells)}; });
}

std::string Rankings::Answer::csv() const {
  std::string text;
  state_->frame.write_csv({[&](std::string_view row) { text += row; }, FormulaGuard::on});
  return text;
}

std::string Rankings::Answer::json() const {
  std::string text;
  state_->frame.write_json([&](std::string_view more) { text += more; });
  return text;
}

std::vector<std::string> Rankings::questions() { return mapped(rankscope::questions(), &Question::name); }

std::string Rankings::help(const std::string& question) {
  const Question& named = question_named(question);
  std::string text = fmt::format("{}. {}\n", named.summary, named.result);
  for (const Flag& flag : flags_of(named))
    text += fmt::format("{} {}: {}\n", flag.spec.name, flag.form.empty() ? "true|false" : flag.form, flag.help);
  return text;
}

Rankings::Answer Rankings::ask(const std::string& question, const Options& options, const Watcher& watcher) const {
  return Answer(
      std::make_shared<const Answer::State>(Answer::State{frame_for(question, state_->session, options, watcher)}));
}

std::vector<Rankings::Row> Rankings::table(const Options& options, const Watcher& watcher) const {
  return rows_of<Row>(frame_for("table", state_->session, options, watcher), &Row::step, &Row::position, &Row::rank,
                      &Row::item, &Row::value, &Row::spread);
}

std::vector<Rankings::Score> Rankings::similar(const Options& options, const Watcher& watcher) const {
  return rows_of<Score>(frame_for("similar", state_->session, options, watcher), &Score::item, &Score::value);
}

std::vector<Rankings::Score> Rankings::outliers(const Options& options, const Watcher& watcher) const {
  return rows_of<Score>(frame_for("outliers", state_->session, options, watcher), &Score::item, &Score::value);
}

std::vector<Rankings::Dot> Rankings::projection(const Options& options, const Watcher& watcher) const {
  const auto in_place = [](auto field) { return [field](Dot& dot) -> auto& { return dot.place.*field; }; };
  return rows_of<Dot>(frame_for("project", state_->session, options, watcher), &Dot::item, in_place(&Place::x),
                      in_place(&Place::y), in_place(&Place::cluster));
}

Rankings::PatternSet Rankings::patterns(const Options& options, const Watcher& watcher) const {
  const Frame frame = frame_for("patterns", state_->session, options, watcher);
  const Json& json = frame.summary;
  PatternSet set{.match = json["match"],
                 .align = json["align"],
                 .explained = number_in(json["explained"]),
                 .timeline = json["timeline"],
                 .patterns = mapped(json["patterns"], group_in),
                 .held_out = number_in(json["held_out"]),
                 .has_structure = json["has_structure"],
                 .incomplete_steps = json["incomplete_steps"]};
  struct Member {
    std::string item;
    std::uint32_t pattern;
    std::string name;  // empty for an item that is never ranked
    float distance;
  };
  for (const Member& row : rows_of<Member>(frame, &Member::item, &Member::pattern, &Member::name, &Member::distance)) {
    if (row.pattern > 0) {
      std::ranges::find(set.patterns, row.pattern, &PatternGroup::number)->members.push_back({row.item, row.distance});
    } else if (!row.name.empty()) {
      set.cut_off.push_back(row.item);
    }
  }
  return set;
}

std::vector<Rankings::TierMove> Rankings::flow(const Options& options, const Watcher& watcher) const {
  return rows_of<TierMove>(frame_for("flow", state_->session, options, watcher), &TierMove::step, &TierMove::from,
                           &TierMove::to, &TierMove::count);
}

std::vector<Rankings::StepDynamics> Rankings::dynamics(const Options& options, const Watcher& watcher) const {
  using Change = StepDynamics;
  return rows_of<Change>(frame_for("dynamics", state_->session, joined({options, {{"by", "step"}}}), watcher),
                         &Change::step, &Change::items, &Change::entered, &Change::left, &Change::flux,
                         &Change::turnover, &Change::kendall, &Change::rbo, &Change::divergence);
}

std::vector<Rankings::PositionDynamics> Rankings::dynamics_by_position(const Options& options,
                                                                       const Watcher& watcher) const {
  using Position = PositionDynamics;
  return rows_of<Position>(frame_for("dynamics", state_->session, joined({options, {{"by", "position"}}}), watcher),
                           &Position::position, &Position::change, &Position::diversity);
}

Rankings::ListShift Rankings::shift(const Options& options, const Watcher& watcher) const {
  const Frame frame = frame_for("shift", state_->session, options, watcher);
  const Json& json = frame.summary;
  if (!json.contains("from"))
    throw UsageError("shift() compares two lists. For the agreement of more, call ask(\"shift\")");
  return {json["from"],
          json["to"],
          number_in(json["divergence"]),
          number_in(json["rbo"]),
          number_in(json["kendall"]),
          rows_of<Contribution>(frame, &Contribution::item, &Contribution::rank_from, &Contribution::rank_to,
                                &Contribution::contribution)};
}

std::vector<Rankings::Story> Rankings::findings(const Options& options, const Watcher& watcher) const {
  return rows_of<Story>(frame_for("findings", state_->session, options, watcher), &Story::kind, &Story::headline,
                        &Story::text, &Story::items, &Story::steps);
}

}  // namespace rankscope
