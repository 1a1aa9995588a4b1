// Rankscope's public interface: all that the command line does with data, in the same terms.
// Bad input and failures throw std::runtime_error with a message for users.

#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)

namespace rankscope {

// Such as "0.1.0".
std::string version();

// For an item that is never ranked, x and y are NaN and the cluster is 0.
struct Place {
  float x = 0;
  float y = 0;
  std::uint32_t cluster = 0;
};

// Items ranked over time, with a view of them. It never changes, and copies share their data.
class Rankings {
 public:
  // The command line's options, without their dashes and with their values as typed: {{"top", "10"}, {"bars", "true"}}.
  // A call on data takes those of the view and the projection, for that call alone, and those of its own command.
  using Options = std::vector<std::pair<std::string, std::string>>;

  // Both are called on the thread that made the call.
  struct Watcher {
    // At the start, and then some twenty times a second. Returning false stops the work, and the call throws Stopped.
    std::function<bool(const std::string& stage, double fraction)> on_progress;
    std::function<void(const std::string& warning)> on_warning;
  };

  // A call that is stopped leaves no file.
  class Stopped : public std::runtime_error {
   public:
    Stopped() : std::runtime_error("stopped") {}
  };

  // NaN and empty text are missing cells.
  struct Column {
    std::string name;
    std::variant<std::vector<double>, std::vector<std::string>> cells;
  };

  // What the command of a question's name prints.
  class Answer {
   public:
    // A cell that is a list has "; " between its parts.
    std::vector<Column> columns() const;
    // As a file has it, with an apostrophe before text that starts like a formula.
    std::string csv() const;
    std::string json() const;

   private:
    friend class Rankings;
    struct __attribute__((visibility("hidden"))) State;
    explicit Answer(std::shared_ptr<const State> state) : state_(std::move(state)) {}

    std::shared_ptr<const State> state_;
  };

  struct Row {
    std::string step;
    std::uint32_t position = 0;
    std::uint32_t rank = 0;
    std::string item;
    double value = 0;             // with several metrics, the mean rank
    std::optional<float> spread;  // only with several metrics
  };

  struct Score {
    std::string item;
    float value = 0;
  };

  struct Matrix {
    std::vector<std::string> items;
    std::vector<float> distances;  // row after row
  };

  struct Dot {
    std::string item;
    Place place;
  };

  // A closed range that holds for at least 80% of a pattern's members.
  struct PatternClaim {
    std::string about;  // "stay", "best_rank" or "change"
    std::int64_t low = 0;
    std::int64_t high = 0;
  };

  // A kind of history. Each curve has a value for every place of the timeline, and NaN where too few members are known.
  struct PatternGroup {
    std::uint32_t number = 0;
    std::string name;
    std::vector<Score> members;  // each with its distance from their mean
    std::vector<std::string> typical;
    std::vector<std::string> notable;
    std::vector<float> median;
    std::vector<float> inner_low;  // these two bound the middle half
    std::vector<float> inner_high;
    std::vector<float> outer_low;  // and these the middle 80%
    std::vector<float> outer_high;
    std::vector<PatternClaim> claims = {};
    double true_share = 0;                     // of the members, that its own name is true of
    std::vector<std::string> exceptions = {};  // the best known of the rest
    double stability = 0;
  };

  struct PatternSet {
    std::string match;  // as for --match and --align, and never "auto"
    std::string align;
    double explained = 0;
    std::vector<std::string> timeline;
    std::vector<PatternGroup> patterns;
    std::vector<std::string> cut_off = {};  // the members of pattern 0
    double held_out = 0;
    bool has_structure = false;
    std::vector<std::string> incomplete_steps = {};  // which the patterns leave out
  };

  // The rows of `rankscope flow`, `dynamics` and `shift`. A measure that is undefined is NaN.
  struct TierMove {
    std::string step;
    std::string from;
    std::string to;
    std::uint32_t count = 0;
  };

  struct StepDynamics {
    std::string step;
    std::uint32_t items = 0;
    std::optional<std::uint32_t> entered;  // these two are missing at the first step
    std::optional<std::uint32_t> left;
    double flux = 0;
    double turnover = 0;
    double kendall = 0;
    double rbo = 0;
    double divergence = 0;
  };

  struct PositionDynamics {
    std::uint32_t position = 0;
    double change = 0;
    double diversity = 0;
  };

  struct Contribution {
    std::string item;
    std::optional<std::uint32_t> rank_from;  // missing where the list lacks the item
    std::optional<std::uint32_t> rank_to;
    double contribution = 0;
  };

  struct ListShift {
    std::string from;  // a step's label, or a metric's name
    std::string to;
    double divergence = 0;
    double rbo = 0;
    double kendall = 0;
    std::vector<Contribution> contributions;  // the largest first
  };

  // One row of `rankscope aliases`.
  struct Alias {
    std::string from;
    std::string to;
    double similarity = 1;
  };

  // One entry of `rankscope findings`.
  struct Story {
    std::string kind;  // such as "reign" or "climb"
    std::string headline;
    std::string text;
    std::vector<std::string> items;
    std::vector<std::string> steps;
  };

  // Files in any format that the program reads, which are joined; or one workspace. These two take the reading options
  // too, and keep the others as the view.
  static Rankings open(const std::vector<std::string>& paths, const Options& options = {}, const Watcher& watcher = {});
  // The columns' layout and roles are detected as a file's are.
  static Rankings from_columns(std::vector<Column> columns, const Options& options = {}, const Watcher& watcher = {});
  static Rankings generate(const Options& options);
  // The names in these files' sources that are probably one item. It takes the reading options.
  static std::vector<Alias> aliases(const std::vector<std::string>& paths, const Options& options = {},
                                    const Watcher& watcher = {});

  // The same data with these options kept in its view: filters, metrics, a step, a chart and so on.
  Rankings with(const Options& options, const Watcher& watcher = {}) const;
  // The same, with the view kept as one more snapshot.
  Rankings with_snapshot(const std::string& name) const;
  // The same as with(), and a captioned snapshot for each of findings(): a tour to save() or draw().
  Rankings with_findings(const Options& options = {}, const Watcher& watcher = {}) const;
  std::vector<std::string> snapshots() const;
  // Of all the items, whatever the filters.
  const std::vector<std::string>& items() const;
  std::vector<std::string> steps() const;
  std::vector<std::string> metrics() const;
  const std::vector<std::string>& warnings() const;
  // The JSON of `rankscope info`.
  std::string info() const;

  // The names that ask() takes, and what one of them answers, with a line for each of its options.
  static std::vector<std::string> questions();
  static std::string help(const std::string& question);

  // These are about the items that pass the filters.
  Answer ask(const std::string& question, const Options& options = {}, const Watcher& watcher = {}) const;
  std::vector<std::string> shown(const Options& options = {}, const Watcher& watcher = {}) const;
  std::vector<Row> table(const Options& options = {}, const Watcher& watcher = {}) const;
  // Needs "to" or "sketch".
  std::vector<Score> similar(const Options& options, const Watcher& watcher = {}) const;
  std::vector<Score> outliers(const Options& options = {}, const Watcher& watcher = {}) const;
  Matrix distance_matrix(const Options& options = {}, const Watcher& watcher = {}) const;
  std::vector<Dot> projection(const Options& options = {}, const Watcher& watcher = {}) const;
  PatternSet patterns(const Options& options = {}, const Watcher& watcher = {}) const;
  std::vector<TierMove> flow(const Options& options = {}, const Watcher& watcher = {}) const;
  std::vector<StepDynamics> dynamics(const Options& options = {}, const Watcher& watcher = {}) const;
  std::vector<PositionDynamics> dynamics_by_position(const Options& options = {}, const Watcher& watcher = {}) const;
  // Needs "from" or "between".
  ListShift shift(const Options& options, const Watcher& watcher = {}) const;
  // The strongest first. "count" is the length of the list.
  std::vector<Story> findings(const Options& options = {}, const Watcher& watcher = {}) const;

  // These refuse a path that is one of the files that were read, or whose extension names a format that they do not
  // write. Only save() may replace the workspace that was opened.

  // To .npy or .csv, for a matrix that need not fit in memory.
  void write_distances(const std::string& path, const Options& options = {}, const Watcher& watcher = {}) const;
  void export_csv(const std::string& path, const Options& options = {}, const Watcher& watcher = {}) const;
  // A picture or a video, as `rankscope render` draws it. Call it from one thread at a time. It leaves the caller's own
  // OpenGL context and EGL displays as they are.
  void draw(const std::string& path, const Options& options = {}, const Watcher& watcher = {}) const;
  // The name of the graphics device that `draw` uses. The one option is "device".
  static std::string renderer(const Options& options = {});
  // A workspace. It holds every item and column unless "shown-only" is "true", and it discards no snapshot of another
  // workspace unless "force" is.
  void save(const std::string& path, const Options& options = {}, const Watcher& watcher = {}) const;
  // What save() would put into the file with these options, in sentences.
  std::string saved_contents(const Options& options = {}, const Watcher& watcher = {}) const;

 private:
  struct __attribute__((visibility("hidden"))) State;

  explicit Rankings(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace rankscope

#pragma GCC visibility pop
