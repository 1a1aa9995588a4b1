#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "app/open/open.h"
#include "app/ui/run_window.h"
#include "engine/data/synthetic.h"

namespace rankscope {

struct PictureSize {
  int width = 1920;
  int height = 1080;
};

enum class Play { time, snapshots };

// The command line, checked for form but not yet against any data.
struct Arguments : OpenRequest {
  std::optional<int> threads;
  std::string out = "-";
  bool json = false;
  bool spreadsheet = false;

  std::optional<PictureSize> size;
  std::optional<float> scale;

  bool names_view = false;
  StageOptions stage;
  std::optional<double> fps;
  std::optional<double> duration;
  std::optional<Play> play;
  std::optional<std::string> new_snapshot;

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
inline constexpr unsigned stage = 1U << 14;
inline constexpr unsigned video = 1U << 15;
inline constexpr unsigned new_snapshot = 1U << 16;
}  // namespace takes

struct Command {
  std::string_view name;  // empty for the window
  std::string_view summary;
  std::string_view example;  // one to a line
  unsigned options;
  void (*run)(const Arguments&, Progress&);
};

// Returns nothing after printing the help or the version. Throws UsageError. `commands` is for the help.
std::optional<Arguments> parse_arguments(const Command& command, std::span<const Command> commands,
                                         std::vector<std::string> words);

// The reverse, without the files: the options that give `arguments`, and that turn `usual` into `view` as far as
// options that need no data can.
std::vector<std::string> spell_options(const Command& command, Arguments arguments, ViewState view, ViewState usual);

}  // namespace rankscope
