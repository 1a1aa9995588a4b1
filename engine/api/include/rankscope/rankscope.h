// Rankscope's public interface: loading, distances, projection and rendering. The terms are those of the command line.
// Bad input and failures throw std::runtime_error with a message for users.

#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#pragma GCC visibility push(default)

namespace rankscope {

// Such as "0.1.0".
std::string version();

// Each field that is set overrules what would be detected. A workspace takes none.
struct ReadOptions {
  std::vector<std::string> item_columns;
  std::optional<std::string> time_column;
  std::vector<std::string> metrics;          // the active ones
  std::vector<std::string> lower_is_better;  // or "all"
  std::optional<std::string> sheet;
};

struct ProjectOptions {
  double perplexity = 30;
  std::uint64_t seed = 1;
  std::optional<std::uint32_t> window;  // DTW's Sakoe-Chiba radius
};

// For an item that is never ranked, x and y are NaN and the cluster is 0.
struct Place {
  float x = 0;
  float y = 0;
  std::uint32_t cluster = 0;
};

// A field that is not set keeps the default, or what a workspace was saved with.
struct RenderOptions {
  std::optional<std::string> view;  // as for --view
  int width = 1920;
  int height = 1080;
  std::optional<std::uint32_t> top;
  std::vector<std::string> highlight;
  std::optional<std::string> title;
  std::optional<bool> is_dark;
};

// Items ranked over time. It never changes, and copies share their data. Results are in the order of items().
class Rankings {
 public:
  // Files in any format that the program reads, which are joined; or one workspace.
  static Rankings load(const std::vector<std::string>& paths, const ReadOptions& options = {});

  const std::vector<std::string>& items() const;
  std::vector<std::string> steps() const;
  std::vector<std::string> metrics() const;
  const std::vector<std::string>& warnings() const;

  // From 1; nothing where the item has no value. Throws std::out_of_range.
  std::optional<std::uint32_t> rank(std::size_t item, std::size_t step) const;

  // The square matrix of DTW distances, row after row. NaN for an item that is never ranked.
  std::vector<float> distances(std::optional<std::uint32_t> window = std::nullopt) const;
  std::vector<Place> project(const ProjectOptions& options = {}) const;
  // To .png, .svg or .pdf, without a display. It makes an OpenGL context of its own current on the calling thread, so
  // call it from one thread at a time.
  void render(const std::string& path, const RenderOptions& options = {}) const;

 private:
  struct __attribute__((visibility("hidden"))) State;

  explicit Rankings(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace rankscope

#pragma GCC visibility pop
