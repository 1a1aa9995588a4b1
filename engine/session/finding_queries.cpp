#include "engine/session/finding_queries.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "engine/findings/findings.h"
#include "engine/findings/tour.h"
#include "engine/session/queries.h"

namespace rankscope {
namespace {

// JSON lets U+007F to U+009F through as they are, but a terminal may obey them.
std::string with_controls_escaped(const std::string& json) {
  std::string escaped;
  for (std::size_t at = 0; at < json.size(); ++at) {
    const bool is_pair = json[at] == '\xc2' && static_cast<unsigned char>(json[at + 1]) < 0xa0;
    at += is_pair;
    if (is_pair || json[at] == '\x7f') {
      escaped += fmt::format("\\u{:04x}", static_cast<unsigned char>(json[at]));
    } else {
      escaped += json[at];
    }
  }
  return escaped;
}

}  // namespace

Findings findings_of_shown(Session& session, std::size_t count, Progress& progress) {
  require_one_metric_for_values(session.view());
  if (shown_items(session, progress)->items.empty()) return {};
  const ViewState basis = findings_basis(session.view());
  Findings findings = complete_findings(session.model, basis, quick_findings(session.model, basis, progress), progress);
  findings.resize(std::min(findings.size(), count));
  if (findings.empty()) {
    session.warn(session.dataset().step_count() < 2 ? "there are no findings: the data has only one step"
                                                    : "there are no findings: nothing stands out in this data");
  }
  return findings;
}

void add_findings_tour(Session& session, const Findings& findings) {
  add_tour(session.history.edit(), session.dataset(), findings);
}

std::vector<std::string> item_names_of(const Dataset& dataset, const Finding& finding) {
  std::vector<std::string> names(finding.items.size());
  std::ranges::transform(finding.items, names.begin(), [&](ItemIndex item) { return dataset.item_names[item]; });
  return names;
}

std::vector<std::string> step_labels_of(const Dataset& dataset, const Finding& finding) {
  std::vector<std::string> labels(finding.steps.size());
  std::ranges::transform(finding.steps, labels.begin(), [&](StepIndex step) { return dataset.steps[step].label; });
  return labels;
}

std::string findings_text(const Findings& findings) {
  const std::size_t width = std::to_string(findings.size()).size();
  std::string text;
  for (std::size_t index = 0; index < findings.size(); ++index)
    text += fmt::format("{:>{}}. {}\n", index + 1, width, findings[index].statement());
  return text;
}

std::string findings_json(const Dataset& dataset, const Findings& findings) {
  nlohmann::ordered_json json = nlohmann::ordered_json::array();
  for (const Finding& finding : findings) {
    json.push_back({{"kind", finding.kind_name()},
                    {"headline", finding.headline},
                    {"text", finding.statement()},
                    {"items", item_names_of(dataset, finding)},
                    {"steps", step_labels_of(dataset, finding)}});
  }
  return with_controls_escaped(json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace)) + '\n';
}

}  // namespace rankscope
