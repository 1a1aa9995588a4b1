#include <algorithm>
#include <ranges>
#include <set>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"

namespace rankscope::importing {
namespace {

// After a tie for first place nobody is second, so a contest with two of each holds several lists.
bool ranks_start_again(const std::vector<double>& ranks, const RowGroups& contests) {
  std::vector<std::array<std::uint32_t, 2>> leaders(contests.count);
  for (std::size_t record = 0; record < ranks.size(); ++record) {
    if (ranks[record] == 1 || ranks[record] == 2) ++leaders[contests.group_of_row[record]][ranks[record] == 2];
  }
  return std::ranges::any_of(leaders, [](const auto& count) { return count[0] > 1 && count[1] > 1; });
}

// How many more lists than contests the column makes, if nearly all of them have a first place. Otherwise 0.
std::size_t count_further_lists(const TextColumn& column, const std::vector<double>& ranks, const RowGroups& contests) {
  const RowGroups lists = combine(contests, groups_of(column));
  std::vector<double> best(lists.count, hole);
  std::vector<bool> is_ranked(contests.count);
  for (std::size_t record = 0; record < ranks.size(); ++record) {
    best[lists.group_of_row[record]] = std::fmin(best[lists.group_of_row[record]], ranks[record]);
    if (!is_hole(ranks[record])) is_ranked[contests.group_of_row[record]] = true;
  }
  const std::size_t ranked = count_known(best);
  const std::size_t further = ranked - std::ranges::count(is_ranked, true);
  const std::size_t headless = ranked - std::ranges::count(best, 1.0);
  return headless * 10 <= further && ranked * 2 <= ranks.size() ? further - headless : 0;
}

// A metric with a few whole numbers, such as a tier. It has no values if the metric is not such.
TextColumn as_categories(const Metric& metric) {
  constexpr std::size_t most_categories = 100;
  TextColumn column{.name = metric.name};
  std::map<double, std::uint32_t> code_of;
  for (const double value : metric.values) {
    if (value - std::floor(value) > 0 || code_of.size() > most_categories) return {};
    if (!is_hole(value) && code_of.try_emplace(value, code_of.size()).second)
      column.values.push_back(fmt::format("{}", value));
    column.codes.push_back(is_hole(value) ? no_text : code_of[value]);
  }
  return column;
}

// For lists that follow one another with nothing but their ranks to tell them apart.
TextColumn number_runs(const std::vector<double>& ranks, const RowGroups& contests) {
  TextColumn runs{.name = "list"};
  std::vector<std::pair<std::uint32_t, double>> latest(contests.count, {0, 0});  // run and rank
  for (std::size_t record = 0; record < ranks.size(); ++record) {
    auto& [run, rank] = latest[contests.group_of_row[record]];
    run += ranks[record] == 1 && rank > 1;
    rank = is_hole(ranks[record]) ? rank : ranks[record];
    if (run == runs.values.size()) runs.values.push_back(std::to_string(run + 1));
    runs.codes.push_back(run);
  }
  return runs;
}

// Of the columns that explain why ranks start again, the one that explains most, and then the one with fewest lists.
std::optional<TextColumn> find_rank_lists(const Records& records, const Context& context) {
  const std::vector<double> ranks = given_ranks(records, context);
  const RowGroups contests = ranks.empty() ? RowGroups() : contests_of(records);
  if (!ranks_start_again(ranks, contests)) return std::nullopt;
  std::optional<TextColumn> best;
  std::size_t most = 0;
  const auto weigh = [&](const TextColumn& column) {
    const bool is_chosen = context.rows_given(column.name).size() > 1;
    const std::size_t further = column.values.size() < 2 ? 0 : count_further_lists(column, ranks, contests);
    if (further > most || (further == most && best && column.values.size() < best->values.size()))
      std::tie(best, most) = std::pair(is_chosen ? std::nullopt : std::optional(column), further);
  };
  for (const TextColumn& column : records.attributes) weigh(column);
  for (const Metric& metric : records.metrics)
    weigh(names_rank(metric.name) == Hint::none ? as_categories(metric) : TextColumn());
  if (most == 0) weigh({"list", records.part.values, records.part.codes});
  if (most == 0) weigh(number_runs(ranks, contests));
  return best;
}

bool names_whole_list(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return names_total(name) || name == "T" || name == "_T" ||
         (words.size() == 2 && is_one_of(words[0], "all both total"));
}

// Such as a column of sexes that also has "Total".
std::optional<TextColumn> find_total_with_parts(const Records& records) {
  constexpr std::size_t most_parts = 40;
  for (const std::string& name : records.name_parts) {
    const TextColumn* const found = find_column(records.attributes, name);
    if (found == nullptr) continue;  // it was left out, as flags are
    const TextColumn& column = *found;
    const auto total = std::ranges::find_if(column.values, names_whole_list);
    const std::size_t rows = std::ranges::count(column.codes, total - column.values.begin());
    if (column.values.size() <= most_parts && rows < records.size() && rows * column.values.size() * 2 > records.size())
      return column;
  }
  return std::nullopt;
}

}  // namespace

std::vector<double> given_ranks(const Records& records, const Context& context) {
  const std::vector<std::string>& wanted = context.options.metrics;
  std::vector<double> ranks;
  for (const Metric& metric : records.metrics) {
    const bool is_only_one = wanted.empty() ? records.metrics.size() == 1
                                            : wanted.size() == 1 && fold_name(wanted[0]) == fold_name(metric.name);
    const Hint hint = names_rank(metric.name);
    if (is_only_one ? hint == Hint::none && !context.options.ranks : hint != Hint::strong || !wanted.empty()) continue;
    ranks.resize(records.size(), hole);
    for (std::size_t record = 0; record < ranks.size(); ++record)
      ranks[record] = is_hole(ranks[record]) ? metric.values[record] : ranks[record];
  }
  return ranks;
}

std::uint32_t main_list(const TextColumn& lists) {
  std::vector<std::size_t> rows(lists.values.size());
  for (const std::uint32_t code : lists.codes) {
    if (code != no_text) ++rows[code];
  }
  const auto merit = [&](std::uint32_t code) {
    const std::string& name = lists.values[code];
    const bool is_main =
        names_whole_list(name) ||
        (has_word(name, "final finals overall general world global premier top") && !has_word(name, "semi quarter"));
    const std::size_t digit = name.find_first_of("0123456789");
    const double tier = digit == std::string::npos ? 0 : std::strtod(name.c_str() + digit, nullptr);
    // Lists of about one length are taken in the file's order.
    const bool is_long = rows[code] * 2 > std::ranges::max(rows);
    return std::tuple(rows[code] > 0, is_main, is_main && lists.codes[0] == code, -tier, is_long);
  };
  return std::ranges::max(std::views::iota(0U, static_cast<std::uint32_t>(rows.size())), {}, merit);
}

std::vector<bool> choose_list(const TextColumn& lists, std::uint32_t usual, std::string_view file,
                              const Context& context) {
  std::vector<bool> is_kept(lists.values.size());
  for (const std::string& value : context.rows_given(lists.name))
    is_kept[require_name(lists.values, value, lists.name, "--rows")] = true;
  const bool is_given = contains(is_kept, true);
  if (is_given) context.decide(lists.name, "as --rows says");
  if (!is_given) is_kept[usual] = true;

  ListChoice choice{.column = lists.name, .open = lists.values[std::ranges::find(is_kept, true) - is_kept.begin()]};
  for (const std::uint32_t code : std::set(lists.codes.begin(), lists.codes.end())) {
    if (code != no_text) choice.values.push_back(lists.values[code]);
  }
  if (choice.values.size() < 2) return is_kept;
  context.report.lists.push_back(choice);
  if (is_given) return is_kept;

  std::erase(choice.values, choice.open);
  std::vector<std::string> flags;
  for (std::string& value : choice.values) {
    OtherReading reading{
        .meaning = fmt::format("{} {}", lists.name, excerpt(value)), .options = context.options, .is_list = true};
    reading.options.rows.emplace_back(lists.name, std::exchange(value, excerpt(value)));
    flags.push_back(context.offer(reading));
  }
  context.report.list +=
      fmt::format("{}{} {}", context.report.list.empty() ? "" : ", ", lists.name, excerpt(choice.open));
  context.note("{}: there is a list for each {}. \"{}\" is open, and not {}. For another, use {}", file, lists.name,
               excerpt(choice.open), list_names(choice.values, 6), flags[0]);
  return is_kept;
}

void keep_one_list(Records& records, const Context& context) {
  for (std::size_t before = 0; before != records.size();) {
    before = records.size();
    std::optional<TextColumn> lists = find_rank_lists(records, context);
    if (!lists) lists = find_total_with_parts(records);
    if (!lists) return;
    // A list that has its steps to itself is the same one under an earlier name, as a final before there were heats.
    const RowGroups steps = groups_of(records.step);
    std::vector<std::uint32_t> first_list(steps.count, no_text);
    std::vector<bool> has_company(lists->values.size());
    for (std::size_t record = 0; record < before; ++record) {
      std::uint32_t& first = first_list[steps.group_of_row[record]];
      const std::uint32_t own = lists->codes[record];
      if (first == no_text) first = own;
      if (own != no_text && own != first) has_company[own] = has_company[first] = true;
    }
    TextColumn rivals = *lists;
    std::ranges::replace_if(
        rivals.codes, [&](std::uint32_t code) { return code != no_text && !has_company[code]; }, no_text);
    const std::vector<bool> is_kept = choose_list(rivals, main_list(rivals), records.file, context);
    for (std::size_t record = 0; record < before; ++record) {
      const std::uint32_t own = lists->codes[record];
      if (own == no_text || (has_company[own] && !is_kept[own]))
        drop_record(records, record, "values in other lists", own == no_text ? "" : lists->values[own], context);
    }
    erase_dropped(records);
  }
}

}  // namespace rankscope::importing
