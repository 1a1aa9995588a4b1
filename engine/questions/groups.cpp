#include "engine/core/names.h"
#include "engine/model/membership/group_standings.h"
#include "engine/questions/question.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

struct GroupRow {
  std::string_view group;
  GroupStanding standing;
};

Frame answer_groups(Session& session, Progress& progress) {
  const Dataset& dataset = session.dataset();
  const ViewState& view = session.view();
  if (dataset.attributes.empty())
    throw Error("the data has no text column to group the items by. --join FILE adds some");
  const std::optional<std::size_t> index = find_name(dataset.attribute_names(), view.grouped_by);
  if (!index) throw UsageError("say what to group by: --by takes one of " + list_names(dataset.attribute_names()));
  const Attribute& attribute = dataset.attributes[*index];
  const std::uint32_t top = top_of_groups(view);
  shown_items(session, progress);
  std::vector<GroupRow> rows;
  const auto groups = group_histories_of(session.model, view, *index, top);
  for (const GroupHistory& group : *groups) {
    for (const GroupStanding& standing : group.standings) rows.push_back({attribute.values[group.code], standing});
  }
  std::ranges::sort(
      rows, {}, [](const GroupRow& row) { return std::tuple(row.standing.step, row.standing.median_rank, row.group); });

  const auto of = [](auto field) { return [field](const GroupRow& row) { return std::invoke(field, row.standing); }; };
  const std::string caution = describe_changing_length(session.model, view);
  Frame frame{
      .summary = {{"quartiles",
                   {{"low", mapped(rows, of(&GroupStanding::better_quartile))},
                    {"high", mapped(rows, of(&GroupStanding::worse_quartile))}}},
                  {"settings", {{"within", top}}}},
      .method = fmt::format("they were grouped by {} at each step, and each group was described by its median rank "
                            "and its share of all those ranked {} or better{}",
                            attribute.name, ordinal(top), caution.empty() ? "" : " (" + caution + ")")};
  frame.add("step", rows,
            [&](const GroupRow& row) -> std::string_view { return dataset.steps[row.standing.step].label; });
  frame.add("group", rows, &GroupRow::group);
  frame.add("items", rows, of(&GroupStanding::items));
  frame.add("median_rank", rows, of(&GroupStanding::median_rank));
  frame.add("share_of_top", rows, of(&GroupStanding::share_of_top));
  return frame;
}

}  // namespace

Question groups_question() {
  return {.name = "groups",
          .summary = "Follow each group's median rank and its share of the top",
          .result = "The columns are step, group, items, median_rank and share_of_top.",
          .examples = "rankscope groups results.csv --by country --within 100",
          .answering = answer_groups,
          .takes = {"by", "within"}};
}

}  // namespace rankscope
