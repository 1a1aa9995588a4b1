#include "engine/import/sheets/step_sheets.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/import/cells/vocabulary.h"
#include "engine/import/layout/step_names.h"

namespace rankscope::importing {

namespace {

// "1995-2025", but not the season "1995-1996".
bool spans_years(const std::string& name) {
  std::vector<std::string> years = words_of(name);
  std::erase_if(years, [](const std::string& word) { return word.size() != 4 || !is_all_digits(word); });
  return years.size() == 2 && std::stoi(years[1]) - std::stoi(years[0]) > 1;
}

}  // namespace

bool has_default_name(const std::string& name) {
  const std::vector<std::string> words = words_of(name);
  return words.size() == 2 && is_one_of(words[0], "sheet tabelle feuil feuille hoja foglio planilha plan blad Лист");
}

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

}  // namespace rankscope::importing
