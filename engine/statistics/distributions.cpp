#include "engine/statistics/distributions.h"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/normal.hpp>

namespace rankscope {

double normal_quantile_above(double chance) { return quantile(complement(boost::math::normal(), chance)); }

double normal_chance_above(double z) { return cdf(complement(boost::math::normal(), z)); }

double chi_squared_chance_above(double statistic, double degrees_of_freedom) {
  return cdf(complement(boost::math::chi_squared(degrees_of_freedom), statistic));
}

}  // namespace rankscope
