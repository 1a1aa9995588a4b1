#pragma once

#include "engine/data/ranking.h"
#include "engine/state/chart_options.h"

namespace rankscope {

// The standard errors of a ranking's scores: those that `named` stands for (see IntervalOptions::errors).
class StandardErrors {
 public:
  StandardErrors(const Dataset& dataset, const RankingOptions& options, const std::string& named);

  bool are_known() const { return why_unknown_.empty(); }
  // The cause and the way out, without a full stop.
  const std::string& why_unknown() const { return why_unknown_; }
  // The rest is for errors that are known.
  // Such as `the standard errors in "math_se"`.
  std::string describe() const;
  // The metrics that it reads.
  std::vector<std::uint32_t> columns() const;
  // Throws Error for a negative error or count at those steps.
  void check(const Ranking& ranking, StepIndex first, StepIndex last) const;

  struct Estimates {
    std::vector<double> scores;  // the highest is best
    std::vector<double> errors;  // a hole where it is missing or negative
  };
  // By position.
  Estimates at(const Ranking& ranking, StepIndex step) const;

 private:
  // The errors of one metric.
  struct Part {
    const Metric* estimate = nullptr;
    std::vector<const Metric*> columns;  // none for counts

    double error_at(EntryIndex entry) const;
  };

  std::optional<Part> part_for(const Metric& metric, const std::string& named) const;
  std::vector<double> composite_errors(std::span<const EntryIndex> entries, StepIndex step) const;

  const Dataset& dataset_;
  RankingOptions options_;
  std::vector<Part> parts_;  // one for the score itself, or else one for each active metric
  std::string why_unknown_;
};

}  // namespace rankscope
