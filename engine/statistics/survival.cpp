#include "engine/statistics/survival.h"

#include <algorithm>
#include <cmath>

#include "engine/statistics/distributions.h"

namespace rankscope {

Survival kaplan_meier(std::vector<Lifetime> lifetimes, double level) {
  constexpr double rounding = 1e-12;  // a product of fractions may miss a half by its last bits
  std::ranges::sort(lifetimes, {}, &Lifetime::duration);
  const double z = normal_quantile_above((1 - level) / 2);
  Survival result;
  double survival = 1;
  double greenwood = 0;
  for (auto lifetime = lifetimes.begin(); lifetime != lifetimes.end();) {
    SurvivalPoint point{lifetime->duration, static_cast<std::uint32_t>(lifetimes.end() - lifetime)};
    for (; lifetime != lifetimes.end() && lifetime->duration == point.duration; ++lifetime)
      ++(lifetime->has_ended ? point.ended : point.censored);
    const double lasting = point.at_risk - point.ended;
    point.survival = survival *= lasting / point.at_risk;
    if (survival > 0 && survival < 1) {
      greenwood += point.ended / (point.at_risk * lasting);
      const double power = std::exp(z * std::sqrt(greenwood) / -std::log(survival));
      point.low = std::pow(survival, power);
      point.high = std::pow(survival, 1 / power);
    }
    if (is_hole(result.median) && survival <= 0.5 + rounding) result.median = point.duration;
    result.curve.push_back(point);
  }
  return result;
}

}  // namespace rankscope
