#include "tests/import/importing.h"

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "tests/import/support/archives.h"
#include "tests/import/support/dialects.h"
#include "tests/import/support/invariants.h"
#include "tests/support/files.h"

namespace rankscope::testing {

const Metric& Imported::metric(std::string_view name) const {
  return dataset.metrics[name.empty() ? dataset.default_metrics[0]
                                      : require_name(dataset.metric_names(), name, "metric", "test")];
}

std::string Imported::values(std::string_view name) const {
  std::string text;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    text += fmt::format("{}{}:", item == 0 ? "" : "; ", dataset.item_names[item]);
    for (StepIndex step = 0; step < dataset.step_count(); ++step) {
      const std::optional<EntryIndex> entry = dataset.find_entry(item, step);
      const double value = entry ? metric(name).values[*entry] : hole;
      text += is_hole(value) ? " _" : fmt::format(" {}", value);
    }
  }
  return text;
}

std::string Imported::steps() const { return list_names(dataset.step_labels()); }

std::vector<std::string> Imported::active() const {
  std::vector<std::string> names;
  names.reserve(dataset.default_metrics.size());
  for (const std::uint32_t index : dataset.default_metrics) names.push_back(dataset.metrics[index].name);
  return names;
}

std::vector<std::string> Imported::offers() const {
  std::vector<std::string> flags(report.other_readings.size());
  std::ranges::transform(report.other_readings, flags.begin(), &OtherReading::flags);
  return flags;
}

Imported import_text(const std::string& bytes, const ImportOptions& options) {
  Imported imported;
  Progress progress;
  imported.dataset = import_bytes("data.csv", bytes, options, imported.report, progress);
  EXPECT_EQ(broken_invariant(imported.dataset, imported.report), "");
  return imported;
}

Imported import_several(const std::vector<std::pair<std::string, std::string>>& files, const ImportOptions& options) {
  const ScratchFolder folder;
  std::vector<std::string> paths;
  paths.reserve(files.size());
  for (const auto& [name, content] : files) paths.push_back(folder.write(name, content));
  Imported imported;
  Progress progress;
  imported.dataset = import_files(paths, options, imported.report, progress);
  EXPECT_EQ(broken_invariant(imported.dataset, imported.report), "");
  return imported;
}

std::string import_error(const std::string& bytes, const ImportOptions& options, const ImportLimits& limits) {
  ImportReport report;
  Progress progress;
  try {
    import_bytes("data.csv", bytes, options, report, progress, limits);
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

std::vector<std::pair<std::string, std::string>> answers_for(const std::string& bytes, const ImportOptions& options) {
  ImportReport report;
  Progress progress;
  EXPECT_THROW(import_bytes("data.csv", bytes, options, report, progress), Error);
  std::vector<std::pair<std::string, std::string>> answers;
  const ReadingQuestion question = report.question.value_or(ReadingQuestion());
  answers.reserve(question.choices.size());
  for (const OtherReading& choice : question.choices)
    answers.emplace_back(choice.flags, import_text(bytes, choice.options).values());
  return answers;
}

std::string book_of(std::vector<std::pair<std::string, std::string>> sheets) {
  for (auto& [name, text] : sheets) text = xlsx_rows(rows_of(text));
  return xlsx_of({.sheets = sheets});
}

}  // namespace rankscope::testing
