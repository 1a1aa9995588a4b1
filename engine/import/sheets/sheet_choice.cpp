#include "engine/import/sheets/sheet_choice.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/match_columns.h"
#include "engine/import/layout/step_names.h"
#include "engine/import/readings/readings.h"
#include "engine/import/shapes/shapes.h"

namespace rankscope::importing {
namespace {

// "1995-2025", but not the season "1995-1996".
bool spans_years(const std::string& name) {
  const auto years =
      filtered(words_of(name), [](const std::string& word) { return word.size() == 4 && is_all_digits(word); });
  return years.size() == 2 && std::stoi(years[1]) - std::stoi(years[0]) > 1;
}

// "Sheet2". Such sheets are often empty.
bool has_default_name(const std::string& name) {
  const std::vector<std::string> words = words_of(name);
  return words.size() == 2 && is_one_of(words[0], "sheet tabelle feuil feuille hoja foglio planilha plan blad Лист");
}

struct SheetTrial {
  double merit = 0;  // the score of its best reading, and 0 if it has none
  bool has_steps = false;
  bool has_matches = false;
};

// Reads a sheet as the options say, without a word in the report.
SheetTrial try_sheet(const Grid& grid, const Context& context) try {
  ImportReport unused;
  const Context quiet = context.under(context.options, unused);
  const Table table = find_table(grid, quiet);
  Columns columns(table, context.progress);
  // A cover or a list of contents has a few numbers too.
  constexpr double full_sheet = 200;
  const double fullness = std::sqrt(std::min(1.0, static_cast<double>(table.tally.total) / full_sheet));
  if (find_match_columns(columns, quiet)) return {fullness, true, true};
  const Reading best = weigh_readings(columns, false, quiet)[0];
  const std::size_t steps = best.plan.layout == Layout::wide ? best.plan.slot_names.size()
                            : best.plan.time.empty()         ? 1
                                                             : columns.text(best.plan.time.back()).values.size();
  return {best.score * fullness * (steps <= 2 ? context.weights.layout.sheet_of_two_steps : 1), steps > 1};
} catch (const Error&) {
  return {};
}

std::size_t find_sheet(const std::vector<std::string>& names, const std::string& wanted) {
  const bool is_number = !find_name(names, wanted) && is_all_digits(wanted) && wanted.size() < 6;
  const std::size_t number = is_number ? std::stoul(wanted) : 0;
  return number >= 1 && number <= names.size() ? number - 1 : require_name(names, wanted, "sheet", "--sheet");
}

class SheetChooser {
 public:
  SheetChooser(Workbook& workbook, const std::string& file, const TakePart& take, const Context& context)
      : workbook_(workbook), file_(file), take_(take), context_(context) {
    for (const Workbook::Sheet& sheet : workbook.sheets()) {
      (sheet.is_hidden ? hidden_ : visible_).push_back(names_.size());
      names_.push_back(clean_text(sheet.name));
    }
    if (names_.empty()) refuse("{} has no sheets.", file);
    if (visible_.empty()) visible_ = std::exchange(hidden_, {});
    if (context.report.sheets.empty()) context.report.sheets = names_;
  }

  void read() {
    const std::optional<std::string>& wanted = context_.options.sheet;
    const bool takes_all = wanted == all_sheets && !find_name(names_, *wanted);
    if (wanted && !takes_all) {
      const std::size_t index = find_sheet(names_, *wanted);
      return take_one(index, read_grid(index));
    }
    note_left_out(hidden_, "hidden sheets");
    if (visible_.size() == 1) return take_one(visible_[0], read_grid(visible_[0]));
    labels_ = label_sheets(picked(names_, visible_), takes_all);
    // A full table in front of the steps' sheets has them all in it, more often than not.
    const std::size_t first_step =
        std::ranges::find_if(labels_, &std::optional<FileLabel>::has_value) - labels_.begin();
    if (!takes_all) weigh_sheets(0, first_step);
    if (first_step < visible_.size() && best_merit_ < factors_.later_sheet && take_steps(first_step, takes_all)) return;
    weigh_sheets(first_step, visible_.size());
    if (!best_) return take_one(visible_[0], read_grid(visible_[0]));  // which says what is wrong with it
    report_others(names_[*best_], first_step < visible_.size());
    take_one(*best_, std::move(best_grid_));
  }

 private:
  Grid read_grid(std::size_t index) const {
    Grid grid{.file = file_, .row_noun = "row"};
    GridWriter writer(grid, context_);
    context_.progress.begin("Reading the sheet", 0);
    workbook_.read_sheet(index, writer);
    return grid;
  }

  void take_one(std::size_t index, Grid grid) const {
    context_.decide("sheet", names_.size() == 1 ? names_[0]
                                                : fmt::format("{}, of {} (choose with --sheet)", names_[index],
                                                              list_names(names_, 10)));
    take_(std::move(grid), std::nullopt);
  }

  void pass_over(std::size_t index) { (names_prose(names_[index]) ? prose_ : rivals_).push_back(index); }

  // A sheet that could not win is judged by its name, since reading it takes as long again.
  void judge_sheet(std::size_t index, bool may_win) {
    const double most =
        (best_ ? factors_.later_sheet : 1) * (names_prose(names_[index]) ? factors_.sheet_named_as_prose : 1);
    may_win &= most > best_merit_;
    if (!may_win && !has_default_name(names_[index])) return pass_over(index);
    Grid grid = read_grid(index);
    if (grid.row_count() == 0) return;
    const double merit = try_sheet(grid, context_).merit;
    if (merit == 0) return prose_.push_back(index);
    if (!may_win || merit * most <= best_merit_) return pass_over(index);
    if (best_) pass_over(*best_);
    std::tie(best_, best_merit_, best_grid_) =
        std::tuple(index, merit * (names_prose(names_[index]) ? most : 1), std::move(grid));
  }

  void weigh_sheets(std::size_t first, std::size_t end) {
    for (std::size_t at = first; at < end; ++at) judge_sheet(visible_[at], true);
  }

  // Returns false, having taken nothing, if the sheets are seasons of matches, which do not add up to one table, or
  // numbered tables with steps of their own.
  bool take_steps(std::size_t first, bool takes_all) {
    std::vector<std::size_t> taken;
    for (std::size_t at = first; at < visible_.size(); ++at) {
      if (!labels_[at]) continue;
      Grid grid = read_grid(visible_[at]);
      const bool may_be_season = taken.empty() && !takes_all && names_time(labels_[at]->step) == Hint::none;
      const SheetTrial trial = may_be_season ? try_sheet(grid, context_) : SheetTrial();
      if (trial.has_matches ||
          (trial.has_steps && !split_titled_step(names_[visible_[at]]) && !is_all_digits(names_[visible_[at]])))
        return false;
      // A step's sheet that has numbers must be read or refused, and never passed over.
      if ((grid.row_count() < 2 || !labels_[at]->names_step) && try_sheet(grid, context_).merit == 0) {
        prose_.push_back(visible_[at]);
        continue;
      }
      grid.file = fmt::format("{} ({})", file_, names_[visible_[at]]);
      take_(std::move(grid), labels_[at]);
      taken.push_back(visible_[at]);
    }
    if (taken.empty()) return false;
    context_.decide("sheet", fmt::format("{} (choose one with --sheet)", list_names(picked(names_, taken), 10)));
    if (best_) rivals_.push_back(*best_);
    for (std::size_t at = takes_all ? 0 : first; at < visible_.size(); ++at) {
      if (!labels_[at]) judge_sheet(visible_[at], false);
    }
    report_others(list_names(picked(names_, taken), 4), false);
    return true;
  }

  void note_left_out(const std::vector<std::size_t>& sheets, std::string_view kind) const {
    if (!sheets.empty())
      context_.note("{}: {} are left out: {}. --sheet NAME reads one.", file_, kind,
                    list_names(picked(names_, sheets), 6));
  }

  void report_others(const std::string& chosen, bool has_step_sheets) {
    note_left_out(prose_, "sheets without a table of numbers");
    if (rivals_.empty()) return;
    std::ranges::sort(rivals_);
    std::vector<std::string> flags = offer_sheets(picked(names_, rivals_), "sheet", context_);
    if (has_step_sheets)
      flags.push_back(context_.offer({"A sheet for each step", context_.with(&ImportOptions::sheet, all_sheets)}));
    context_.note("{}: only {} is read, and not {}. Choose with {}", file_, chosen,
                  list_names(picked(names_, rivals_), 6), fmt::join(flags, " or "));
  }

  Workbook& workbook_;
  const std::string& file_;
  const TakePart& take_;
  const Context& context_;
  const LayoutFactors& factors_ = context_.weights.layout;
  std::vector<std::string> names_;
  std::vector<std::size_t> visible_;
  std::vector<std::size_t> hidden_;
  std::vector<std::optional<FileLabel>> labels_;  // by visible sheet

  std::optional<std::size_t> best_;
  double best_merit_ = 0;
  Grid best_grid_;
  std::vector<std::size_t> rivals_;
  std::vector<std::size_t> prose_;
};

}  // namespace

std::vector<std::optional<FileLabel>> label_sheets(const std::vector<std::string>& names, bool takes_all) {
  const bool has_spans = std::ranges::count_if(names, spans_years) * 2 > std::ssize(names);
  std::vector<std::optional<StepName>> splits;
  std::map<std::string, std::set<std::string>> steps_of_source;
  for (const std::string& name : names) {
    const bool is_numbered_table =
        has_default_name(name) || has_word(name, "table tab tabela tabla tableau figure fig chart annex appendix part");
    splits.push_back(spans_years(name) && !has_spans ? std::nullopt
                     : is_numbered_table             ? split_titled_step(name)
                                                     : split_step_name(name));
    if (splits.back()) steps_of_source[splits.back()->rest].insert(splits.back()->step);
  }
  std::vector<std::optional<FileLabel>> labels(names.size());
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::optional<StepName>& split = splits[index];
    if (split && steps_of_source[split->rest].size() > 1) labels[index] = {split->step, split->rest, true};
  }
  if (!takes_all || std::ranges::any_of(labels, &std::optional<FileLabel>::has_value)) return labels;
  std::ranges::transform(names, labels.begin(), [](const std::string& name) { return FileLabel{name, name}; });
  return labels;
}

std::vector<std::string> offer_sheets(const std::vector<std::string>& names, std::string_view noun,
                                      const Context& context) {
  return mapped(names | std::views::take(3), [&](const std::string& name) {
    return context.offer({fmt::format("The {} \"{}\"", noun, name), context.with(&ImportOptions::sheet, name)});
  });
}

void read_sheets(Workbook& workbook, const std::string& file, const TakePart& take, const Context& context) {
  SheetChooser(workbook, file, take, context).read();
}

}  // namespace rankscope::importing
