#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "app/open/open.h"
#include "engine/data/synthetic.h"

namespace rankscope {

struct PictureSize {
  int width = 1920;
  int height = 1080;
};

// The command line, checked for form but not yet against any data.
struct Arguments : OpenRequest {
  std::optional<int> threads;
  std::string out = "-";
  bool json = false;
  bool spreadsheet = false;

  std::optional<PictureSize> size;
  std::optional<float> scale;

  std::optional<std::uint32_t> window;
  double perplexity = 30;
  std::uint64_t seed = 1;
  std::optional<std::string> to;
  std::vector<double> sketch;
  std::uint32_t count = 10;

  SyntheticOptions synthetic;
};

// The groups of options that a command can take.
namespace takes {
inline constexpr unsigned files = 1U << 0;  // with the reading options
inline constexpr unsigned optional_files = 1U << 1;
inline constexpr unsigned filters = 1U << 2;
inline constexpr unsigned at = 1U << 3;
inline constexpr unsigned chart = 1U << 4;
inline constexpr unsigned out = 1U << 5;
inline constexpr unsigned optional_out = 1U << 6;
inline constexpr unsigned json = 1U << 7;
inline constexpr unsigned spreadsheet = 1U << 8;
inline constexpr unsigned window = 1U << 9;
inline constexpr unsigned projection = 1U << 10;  // --perplexity and --seed
inline constexpr unsigned query = 1U << 11;       // --to or --sketch
inline constexpr unsigned count = 1U << 12;
inline constexpr unsigned synthetic = 1U << 13;
}  // namespace takes

struct Command {
  std::string_view name;  // empty for the window
  std::string_view summary;
  std::string_view example;
  unsigned options;
  void (*run)(const Arguments&);
};

// Returns nothing after printing the help or the version. Throws UsageError. `commands` is for the help.
std::optional<Arguments> parse_arguments(const Command& command, std::span<const Command> commands,
                                         std::vector<std::string> words);

}  // namespace rankscope
