#pragma once

namespace rankscope {

// The z above which a standard normal variable lies with this chance, which must be above 0 and below 1.
double normal_quantile_above(double chance);
double normal_chance_above(double z);
double chi_squared_chance_above(double statistic, double degrees_of_freedom);

}  // namespace rankscope
