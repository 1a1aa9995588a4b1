#include "engine/analysis/dtw/pooled_rows.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "engine/core/large_buffers.h"
#include "engine/core/random.h"

namespace rankscope {

std::vector<ItemIndex> sample_of(std::span<const ItemIndex> items, std::size_t most) {
  std::vector<ItemIndex> sample(items.begin(), items.end());
  if (sample.size() <= most) return sample;
  Random random(1);
  for (std::size_t index = 0; index < most; ++index)
    std::swap(sample[index], sample[index + random.below(sample.size() - index)]);
  sample.resize(most);
  std::ranges::sort(sample);
  return sample;
}

Pooling::Pooling(const Sequences& sequences, std::span<const ItemIndex> sample, Places places)
    : sequences_(sequences), places_(places), means_(sequences.timeline().length), variation_(means_.size()) {
  std::vector<float> row(means_.size());
  std::vector<double> counts(means_.size());
  // Welford's running variance.
  for (const ItemIndex item : sample) {
    sequences.put_on_timeline(item, places, row);
    for (std::size_t place = 0; place < row.size(); ++place) {
      if (is_hole(row[place])) continue;
      const double difference = row[place] - means_[place];
      means_[place] += difference / ++counts[place];
      variation_[place] += difference * (row[place] - means_[place]);
    }
  }
}

std::vector<std::uint32_t> Pooling::run_ends(std::size_t most_columns) const {
  const std::size_t length = means_.size();
  std::vector<std::uint32_t> ends;
  double left = std::accumulate(variation_.begin(), variation_.end(), 0.0);
  double held = 0;
  for (std::uint32_t end = 1; end < length && ends.size() + 1 < most_columns; ++end) {
    held += variation_[end - 1];
    if (length > most_columns && held + variation_[end] / 2 < left / static_cast<double>(most_columns - ends.size()))
      continue;
    ends.push_back(end);
    left -= std::exchange(held, 0);
  }
  ends.push_back(length);
  return ends;
}

Rows Pooling::rows(std::span<const ItemIndex> items, std::size_t most_columns, TaskPool& pool) const {
  constexpr std::size_t items_per_task = 2048;  // enough work to be worth a task
  const std::vector<std::uint32_t> ends = run_ends(most_columns);
  // Centred and scaled, so that values of any size keep their precision as floats.
  const double extent = static_cast<double>(sequences_.range().second) - sequences_.range().first;
  std::vector<double> scales(ends.size());
  for (std::size_t run = 0; run < ends.size(); ++run)
    scales[run] = std::sqrt(ends[run] - (run > 0 ? ends[run - 1] : 0)) / (extent > 0 ? extent : 1);

  Rows rows{ends.size(), large_vector<float>(items.size() * ends.size())};
  pool.for_each(chunk_count(items.size(), items_per_task), [&](std::size_t task) {
    std::vector<float> whole(means_.size());
    for (std::size_t index = task * items_per_task; index < std::min(items.size(), (task + 1) * items_per_task);
         ++index) {
      sequences_.put_on_timeline(items[index], places_, whole);
      const std::span<float> row = rows[index];
      for (std::size_t run = 0, place = 0; run < ends.size(); ++run) {
        double sum = 0;
        int known = 0;
        for (; place < ends[run]; ++place) {
          if (is_hole(whole[place])) continue;
          sum += whole[place] - means_[place];
          ++known;
        }
        row[run] = static_cast<float>(known > 0 ? sum * scales[run] / known : hole);
      }
    }
  });
  return rows;
}

}  // namespace rankscope
