#include "app/cli/arguments.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iostream>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace rankscope {
namespace {

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char character : text) {
    if (character == separator) {
      parts.emplace_back();
    } else {
      parts.back() += character;
    }
  }
  return parts;
}

// Declares options in one group of the help. Values arrive as text, so that every complaint has one form.
class Options {
 public:
  Options(CLI::App& app, std::string group) : app_(app), group_(std::move(group)) {}

  CLI::Option* each(const std::string& name, const std::string& form, const std::string& help,
                    const std::function<void(const std::string&)>& take) {
    const auto take_all = [=](const CLI::results_t& values) {
      for (const std::string& value : values) {
        try {
          take(value);
        } catch (const std::invalid_argument& expected) {
          throw UsageError(
              fmt::format("{} {}: expected {}", name, value, *expected.what() != '\0' ? expected.what() : form));
        }
      }
      return true;
    };
    return app_.add_option(name, take_all, help)
        ->type_name(form)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->group(group_);
  }

  void flag(const std::string& name, bool& target, const std::string& help) {
    app_.add_flag(name, target, help)->group(group_);
  }

  template <typename Target>
  CLI::Option* text(const std::string& name, const std::string& form, Target& target, const std::string& help) {
    return each(name, form, help, [&target](const std::string& value) { target = value; });
  }

  void repeated(const std::string& name, const std::string& form, std::vector<std::string>& target,
                const std::string& help) {
    each(name, form, help + " (repeats)", [&target](const std::string& value) { target.push_back(value); });
  }

  void columns(const std::string& name, std::vector<std::string>& target, const std::string& help) {
    each(name, "COL[,COL]", help, [&target](const std::string& value) {
      // Quotes keep a comma inside a name.
      bool quoted = false;
      target.emplace_back();
      for (const char character : value) {
        if (character == '"') {
          quoted = !quoted;
        } else if (character == ',' && !quoted) {
          target.emplace_back();
        } else {
          target.back() += character;
        }
      }
    });
  }

  template <typename Target, typename Number>
  CLI::Option* number(const std::string& name, Target& target, Number low, Number high, const std::string& help) {
    return each(name, std::is_integral_v<Number> ? "N" : "X", help,
                [&target, low, high](const std::string& value) { target = parse(value, low, high); });
  }

  // `names` follows the enum's order.
  template <typename Enum, typename Target, std::size_t size>
  void choice(const std::string& name, Target& target, const std::array<std::string_view, size>& names,
              const std::string& help) {
    each(name, fmt::format("{}", fmt::join(names, "|")), help,
         [&target, names](const std::string& value) { target = parse_choice<Enum>(value, names); });
  }

  template <typename Enum>
  static Enum parse_choice(const std::string& text, std::span<const std::string_view> names) {
    const auto found = std::find(names.begin(), names.end(), text);
    if (found == names.end()) throw std::invalid_argument("");
    return static_cast<Enum>(found - names.begin());
  }

  template <typename Number>
  static Number parse(std::string_view text, Number low, Number high) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !(value >= low) || value > high) {
      throw std::invalid_argument(
          fmt::format("{} from {} to {}", std::is_integral_v<Number> ? "a whole number" : "a number", low, high));
    }
    return value;
  }

  // Exactly `count` numbers, or any number of them if that is 0.
  template <typename Number>
  static std::vector<Number> parse_list(std::string_view text, char separator, std::size_t count, Number low,
                                        Number high) {
    const std::vector<std::string> parts = split(text, separator);
    if (count != 0 && parts.size() != count) throw std::invalid_argument("");
    std::vector<Number> numbers(parts.size());
    std::transform(parts.begin(), parts.end(), numbers.begin(),
                   [&](const std::string& part) { return parse(part, low, high); });
    return numbers;
  }

 private:
  CLI::App& app_;
  std::string group_;
};

using Names2 = std::array<std::string_view, 2>;
using Names4 = std::array<std::string_view, 4>;

char parse_character(const std::string& value) {
  if (value == "tab" || value == "\\t") return '\t';
  if (value == "space") return ' ';
  if (value == "comma") return ',';
  if (value == "semicolon") return ';';
  if (value == "point") return '.';
  if (value.size() != 1) throw std::invalid_argument("one character, or tab, space, comma, semicolon or point");
  return value[0];
}

void add_reading_options(CLI::App& app, ImportOptions& reading) {
  Options add(app, "Reading (each overrules what was detected)");
  add.choice<Layout>("--layout", reading.layout, Names4{"long", "wide", "transposed", "matches"}, "The table's shape");
  add.columns("--item", reading.item_columns, "The columns that name the item");
  add.text("--time", "COL", reading.time_column, "The column that names the step");
  add.columns("--metrics", reading.metrics, "The active metrics");
  add.columns("--lower-is-better", reading.lower_is_better, "Metrics such as times and fouls, or all");
  add.flag("--ranks", reading.ranks, "The values are ranks already");
  add.choice<Duplicates>("--duplicates", reading.duplicates, Names4{"first", "last", "sum", "mean"},
                         "What to make of several rows for one item and step");
  add.each("--rows", "COL=VALUE", "Keep only these rows, before ranking (repeats)", [&](const std::string& value) {
    const std::size_t equals = value.find('=');
    if (equals == std::string::npos) throw std::invalid_argument("");
    reading.rows.emplace_back(value.substr(0, equals), value.substr(equals + 1));
  });
  add.repeated("--exclude", "ITEM", reading.exclude, "Drop this item before ranking");
  add.each("--points", "W,D,L", "A league's points for a win, a draw and a loss", [&](const std::string& value) {
    const std::vector<double> points = Options::parse_list(value, ',', 3, -1000.0, 1000.0);
    reading.points = {points[0], points[1], points[2]};
  });
  add.choice<TieBreak>("--tiebreak", reading.tiebreak, Names2{"goal-difference", "head-to-head"},
                       "How a league orders equal points");
  add.text("--sheet", "NAME", reading.sheet, "The sheet of a workbook");
  add.text("--encoding", "NAME", reading.encoding, "Such as utf-8 or windows-1252");
  add.each("--delimiter", "CHAR", "The character between cells, or tab",
           [&](const std::string& value) { reading.delimiter = parse_character(value); });
  add.each("--decimal", ".|,", "The decimal mark", [&](const std::string& value) {
    reading.decimal = parse_character(value);
    if (reading.decimal != '.' && reading.decimal != ',') throw std::invalid_argument("a point or a comma");
  });
  add.choice<DateOrder>("--dates", reading.dates, Names2{"dmy", "mdy"}, "Whether the day or the month comes first");
}

void add_filter_options(CLI::App& app, ViewRequest& view) {
  Options add(app, "Showing (no filter changes a rank)");
  add.repeated("--where", "COL=VALUE[@STEP]", view.where, "Show the items that have this attribute");
  add.repeated("--brush", "STEP:LO-HI", view.brushes, "Show the items with a rank, or mean rank, in this range");
  add.number("--top", view.plain.filters.top, 1U, 4'000'000'000U, "Show the best N at each step");
  add.flag("--percentiles", view.plain.ranking.percentiles, "Average percentiles, for lists of different lengths");
}

void set_view(ViewState& view, const std::string& name) {
  const auto* const found = std::find(view_names.begin(), view_names.end(), name);
  if (name == "rank" || name == "score") {
    view.view = View::gap;
    view.gap.morph = name == "rank" ? GapOptions::rank_chart : GapOptions::score_chart;
  } else if (found != view_names.end()) {
    view.view = static_cast<View>(found - view_names.begin());
  } else {
    throw std::invalid_argument(fmt::format("rank, score, {}", fmt::join(view_names, ", ")));
  }
}

GapLabels parse_labels(const std::string& value) {
  GapLabels labels{false, false, false, false, false};
  const std::map<std::string, bool*> places = {{"start", &labels.start},
                                               {"middle", &labels.middle},
                                               {"end", &labels.end},
                                               {"names", &labels.names},
                                               {"initials", &labels.initials}};
  for (const std::string& place : split(value, ',')) {
    if (place == "none") continue;
    if (!places.contains(place)) throw std::invalid_argument("any of start, middle, end, names, initials, or none");
    *places.at(place) = true;
  }
  return labels;
}

void add_picture_options(CLI::App& app, Arguments& arguments) {
  ViewState& view = arguments.view.plain;
  Options add(app, "Picture");
  add.each("--view", "VIEW", fmt::format("rank, score, {}", fmt::join(view_names, ", ")),
           [&](const std::string& value) { set_view(view, value); });
  add.each("--size", "WxH", "In pixels", [&](const std::string& value) {
    const std::vector<int> sides = Options::parse_list(value, 'x', 2, shortest_picture_side, longest_picture_side);
    arguments.size = PictureSize{sides[0], sides[1]};
  });
  add.number("--scale", arguments.scale, 0.25F, 32.0F, "How large text and lines are; by default it follows the size");
  add.repeated("--highlight", "ITEM", arguments.view.highlight, "Draw this item on top, with its name");
  add.each("--find", fmt::format("{}", fmt::join(finding_names, "|")),
           "Highlight that item among those shown (repeats)", [&](const std::string& value) {
             arguments.view.findings.push_back(Options::parse_choice<Finding>(value, finding_names));
           });
  add.text("--color-by", "COL", view.colors.by, fmt::format("A text column, or {}", fmt::join(color_rule_names, ", ")));
  add.each("--zones", "TOP,BOTTOM", "Colour this many of the best and worst at the end", [&](const std::string& value) {
    const std::vector<std::uint32_t> sizes = Options::parse_list(value, ',', 2, 0U, 1'000'000U);
    view.colors = {"zone", sizes[0], sizes[1]};
  });
  add.choice<ThemeName>("--theme", view.theme, theme_names, "The colours of the page");
  add.text("--title", "TEXT", view.title, "Above the chart");
  add.text("--caption", "TEXT", view.caption, "Below the chart");
  add.each("--zoom", "X0,X1,Y0,Y1", "The visible part, as shares from the top left", [&](const std::string& value) {
    const std::vector<double> shares = Options::parse_list(value, ',', 4, 0.0, 1.0);
    view.zoom = {{shares[0], shares[1]}, {shares[2], shares[3]}};
    if (view.zoom.x.length() < 1e-6 || view.zoom.y.length() < 1e-6) throw std::invalid_argument("X0 < X1 and Y0 < Y1");
    if (view.view == View::projection) view.projection_zoom = view.zoom;
  });
  add.flag("--even-steps", view.even_steps, "Space the steps evenly, whatever the time between them");
  add.text("--logos", "COL|DIR", view.pictures.logos, "Image paths in a column, or images named after the items");
  add.text("--step-pictures", "COL|DIR", view.pictures.steps, "The same for the steps");
}

void add_chart_options(CLI::App& app, ViewRequest& request) {
  GapOptions& gap = request.plain.gap;
  Options add(app, "Gap chart");
  add.text("--focus", "ITEM", request.focus, "Make this item the baseline");
  add.choice<Baseline>("--baseline", gap.baseline, baseline_names, "The path of the focused item");
  add.number("--morph", gap.morph, 0.0F, 1.0F, "0 is the rank chart, 0.5 the gap chart and 1 the score chart");
  add.number("--room", gap.room, 1.05F, 20.0F, "Ribbons fill 1/X of the height, and gaps get the rest");
  add.choice<ScoreScale>("--score-scale", gap.scale, score_scale_names, "How scores become gaps");
  add.number("--box-width", gap.box_width, 0.0F, 1.0F, "As a share of the distance between steps");
  add.number("--curvature", gap.curvature, 0.0F, 1.0F, "0 gives straight links");
  add.number("--link-end", gap.link_end, 0.0F, 1.0F, "A link's height at its ends, as a share of the box's");
  add.number("--link-middle", gap.link_middle, 0.0F, 1.0F, "The same at its inflection");
  add.number("--shading", gap.shading, 0.0F, 1.0F, "How much darker the edges are");
  add.each("--labels", "PLACE[,PLACE]", "start, middle, end, names (on the ribbons), initials, or none",
           [&](const std::string& value) { gap.labels = parse_labels(value); });
  add.choice<HoleStyle>("--holes", gap.holes, hole_style_names, "How to join an item across missing steps");
  add.each("--landmarks", "UNIT|none", "The score difference that one thin line stands for",
           [&](const std::string& value) {
             gap.landmarks = value != "none";
             if (gap.landmarks) gap.landmark_unit = Options::parse(value, 1e-300, 1e300);
           });
  add.choice<Inspector>("--inspector", gap.inspector, inspector_names, "What to write on the ribbons at --at");

  SlopeOptions& slope = request.plain.slope;
  Options add_other(app, "Colorslope, heatmap and density");
  add_other.choice<Palette>("--palette", slope.palette, palette_names, "safe suits colour-blind readers");
  add_other.choice<Measure>("--measure", slope.measure, measure_names, "What height and colour stand for");
  add_other.number("--line-width", slope.line_width_px, 0.5F, 32.0F, "Colorslope's lines, in pixels");
  add_other.choice<RowOrder>("--sort", slope.row_order, row_order_names, "The heatmap's rows");
  add_other.number("--bands", request.plain.density.bands, 0, 64, "The density's contour bands; 0 for a smooth ramp");
  add_other.number("--smoothing", request.plain.density.smoothing_px, 1.0F, 64.0F, "The density's blur, in pixels");
}

void add_synthetic_options(Options& add, SyntheticOptions& synthetic) {
  add.number("--items", synthetic.items, 1U, 100'000'000U, "How many items")->required();
  add.number("--steps", synthetic.steps, 1U, 1'000'000U, "How many steps")->required();
  add.number("--metrics", synthetic.metrics, 1U, 1000U, fmt::format("How many metrics ({})", synthetic.metrics));
  add.choice<Pattern>("--pattern", synthetic.pattern, pattern_names, "What a tenth of the items do (rising)");
  add.number("--seed", synthetic.seed, std::uint64_t{0}, UINT64_MAX, "The same seed gives the same file");
}

void add_command_options(CLI::App& app, unsigned options, Arguments& arguments) {
  const auto has = [&](unsigned group) { return (options & group) != 0; };
  Options add(app, "Options");
  if (has(takes::out | takes::optional_out)) {
    add.text("--out", "FILE", arguments.out, "Where to write; - is standard output")->required(has(takes::out));
  }
  if (has(takes::at)) {
    add.text("--at", "STEP", arguments.view.at, "A step's label, first, last (the default) or all");
    add.text("--from", "STEP", arguments.view.from, "Give the table for the steps from this one to --at alone");
    add.choice<RangeRule>("--range-rule", arguments.view.plain.table.range_rule, range_rule_names,
                          "How those steps become one value");
  }
  if (has(takes::json)) add.flag("--json", arguments.json, "Print JSON");
  if (has(takes::spreadsheet)) {
    add.flag("--spreadsheet", arguments.spreadsheet, "Keep names that start like a formula as text");
  }
  if (has(takes::window)) add.number("--window", arguments.window, 0U, 1'000'000U, "DTW's Sakoe-Chiba radius");
  if (has(takes::projection)) {
    add.number("--perplexity", arguments.perplexity, 1.0, 1000.0, "About how many neighbours t-SNE weighs (30)");
    add.number("--seed", arguments.seed, std::uint64_t{0}, UINT64_MAX, "The same seed gives the same projection");
  }
  if (has(takes::query)) {
    add.text("--to", "ITEM", arguments.to, "Find the items that are like this one");
    add.each("--sketch", "L,L,...", "Or like these levels, from 0 (the top) to 1",
             [&](const std::string& value) { arguments.sketch = Options::parse_list(value, ',', 0, 0.0, 1.0); });
  }
  if (has(takes::count)) add.number("--count", arguments.count, 1U, 4'000'000'000U, "How many to list (10)");
  if (has(takes::synthetic)) add_synthetic_options(add, arguments.synthetic);
  add.number("--threads", arguments.threads, 1, 1024, "Compute threads");

  if (has(takes::files | takes::optional_files)) {
    app.add_option("FILE", arguments.files, "Data files; - is standard input")->required(has(takes::files));
    add_reading_options(app, arguments.reading);
  }
  if (has(takes::filters)) add_filter_options(app, arguments.view);
  if (has(takes::chart)) {
    add_picture_options(app, arguments);
    add_chart_options(app, arguments.view);
  }
}

std::string describe(const Command& command, std::span<const Command> commands) {
  std::string text = fmt::format("{}\n\nExample: {}\n", command.summary, command.example);
  if (!command.name.empty()) return text;
  text += "\nCommands (each has its own --help):\n";
  for (const Command& other : commands) {
    if (!other.name.empty()) text += fmt::format("  {:<11}{}\n", other.name, other.summary);
  }
  return text;
}

}  // namespace

std::optional<Arguments> parse_arguments(const Command& command, std::span<const Command> commands,
                                         std::vector<std::string> words) {
  Arguments arguments;
  CLI::App app(describe(command, commands),
               command.name.empty() ? "rankscope" : fmt::format("rankscope {}", command.name));
  app.set_version_flag("--version", "rankscope " RANKSCOPE_VERSION, "Print the version");
  app.get_formatter()->column_width(38);
  add_command_options(app, command.options, arguments);
  std::reverse(words.begin(), words.end());  // CLI11 takes them from the back
  try {
    app.parse(words);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  return arguments;
}

}  // namespace rankscope
