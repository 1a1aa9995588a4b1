#include "app/cli/arguments.h"

#include <algorithm>
#include <cmath>
#include <iostream>

#include "app/cli/options.h"

namespace rankscope {
namespace {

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

void add_reading_options(Options add, ImportOptions& reading) {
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
  for (const auto& [option, role] : {std::pair("--as-metric", ColumnRole::metric),
                                     {"--as-attribute", ColumnRole::attribute},
                                     {"--ignore", ColumnRole::ignored}}) {
    add.each(option, "COL",
             role == ColumnRole::ignored ? "Leave this column out (repeats)" : "Give a column this role (repeats)",
             [&reading, given = role](const std::string& column) { reading.roles[column] = given; });
    for (const auto& [column, present] : reading.roles) {
      if (present == role) add.spell(option, column);
    }
  }
  for (const auto& [column, value] : reading.rows) add.spell("--rows", fmt::format("{}={}", column, value));
  if (reading.points) add.spell("--points", fmt::format("{}", fmt::join(*reading.points, ",")));
  add.spell("--delimiter", reading.delimiter == '\t' ? std::optional<std::string>("tab") : std::nullopt);
  if (reading.delimiter != '\t') add.spell("--delimiter", reading.delimiter);
  add.spell("--decimal", reading.decimal);
}

void add_filter_options(Options add, ViewRequest& view, ViewState& plain) {
  Options add_ensemble = add.group("Ensembles");
  add_ensemble.repeated("--weight", "COL=X", view.weights, "A metric's weight in the mean rank, which is otherwise 1");
  add_ensemble.flag("--percentiles", plain.ranking.percentiles, "Average percentiles, for lists of different lengths");
  Options add_workspace = add.group("Workspaces");
  add_workspace.text("--snapshot", "NAME|N", view.snapshot, "Start from this snapshot instead of the saved view");
  add_workspace.flag("--reset", view.reset, "Start from the data's default view");
  add_workspace.text("--state", "JSON", view.state, "Set fields of the view, as a workspace stores them");
  add.repeated("--where", "COL=VALUE[@STEP]", view.where, "Show the items that have this attribute");
  add.repeated("--brush", "STEP:LO-HI", view.brushes, "Show the items with a rank, or mean rank, in this range");
  add.number("--top", plain.filters.top, 1U, 4'000'000'000U, "Show the best N at each step");
  add.repeated("--only", "ITEM", view.only, "Show this item, as a lasso would");
}

// A list of the switches that are on, or none.
void add_switches(Options& add, const std::string& name, const std::vector<std::pair<std::string, bool*>>& switches,
                  const std::string& help) {
  std::vector<std::string> names;
  std::vector<std::string> are_on;
  for (const auto& [word, is_on] : switches) {
    names.push_back(word);
    if (*is_on) are_on.push_back(word);
  }
  const std::string words = fmt::format("any of {}, or none", fmt::join(names, ", "));
  add.spell(name, are_on.empty() ? "none" : fmt::format("{}", fmt::join(are_on, ",")));
  add.each(name, "A[,B]", help + ": " + words, [=](const std::string& value) {
    const std::vector<std::string> wanted = split(value, ',');
    for (const std::string& word : wanted) {
      if (word != "none" && std::ranges::find(names, word) == names.end()) throw std::invalid_argument(words);
    }
    for (const auto& [word, is_on] : switches) *is_on = std::ranges::find(wanted, word) != wanted.end();
  });
}

void add_picture_options(Options add, Arguments& arguments, ViewState& view) {
  add.spell("--view", view_names[static_cast<std::size_t>(view.view)]);
  const std::string views = fmt::format("rank, score, density, {}", fmt::join(view_names, ", "));
  add.each("--view", "VIEW", views, [&view, views](const std::string& value) {
    if (!view.choose_view(value)) throw std::invalid_argument(views);
  });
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
  add.spell("--zoom", fmt::format("{},{},{},{}", view.zoom.x.begin, std::min(1.0, view.zoom.x.end), view.zoom.y.begin,
                                  std::min(1.0, view.zoom.y.end)));
  if (view.colors.by == "zone")
    add.spell("--zones", fmt::format("{},{}", view.colors.top_zone, view.colors.bottom_zone));
  add.flag("--bars", view.table.bars, "Give the table a bar for the score, in place of its columns");
  add.flag("--even-steps", view.even_steps, "Space the steps evenly, whatever the time between them");
  add.text("--logos", "COL|DIR", view.pictures.logos, "Image paths in a column, or images named after the items");
  add.text("--step-pictures", "COL|DIR", view.pictures.steps, "The same for the steps");
}

void add_gap_options(Options add, ViewRequest& request, GapOptions& gap) {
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
  add_switches(add, "--labels",
               {{"start", &gap.labels.start},
                {"middle", &gap.labels.middle},
                {"end", &gap.labels.end},
                {"names", &gap.labels.names},
                {"initials", &gap.labels.initials}},
               "Where names go");
  add.spell("--landmarks", gap.landmarks ? std::nullopt : std::optional("none"));
  if (gap.landmarks) add.spell("--landmarks", gap.landmark_unit);
  add.choice<HoleStyle>("--holes", gap.holes, hole_style_names, "How to join an item across missing steps");
  add.each("--landmarks", "UNIT|none", "The score difference that one thin line stands for",
           [&](const std::string& value) {
             gap.landmarks = value != "none";
             if (gap.landmarks) gap.landmark_unit = Options::parse(value, 1e-300, 1e300);
           });
  add.choice<Inspector>("--inspector", gap.inspector, inspector_names, "What to write on the ribbons at --at");
}

void add_slope_options(Options add, SlopeOptions& slope) {
  add.choice<Palette>("--palette", slope.palette, palette_names, "safe suits colour-blind readers");
  add.choice<Measure>("--measure", slope.measure, measure_names, "What height and colour stand for");
  add.number("--line-width", slope.line_width_px, 0.5F, 32.0F, "Colorslope's lines, in pixels");
  add.choice<RowOrder>("--sort", slope.row_order, row_order_names, "The heatmap's rows");
}

void add_ensemble_options(Options add, ViewRequest& request, ViewState& view) {
  EnsembleOptions& ensemble = view.ensemble;
  add.choice<Paths>("--paths", ensemble.paths, paths_names, "What joins the steps");
  add_switches(add, "--layers",
               {{"histograms", &ensemble.layers.histograms},
                {"circles", &ensemble.layers.circles},
                {"deviations", &ensemble.layers.deviations},
                {"detail", &ensemble.layers.detail}},
               "What is drawn besides");
  add.number("--bands", ensemble.bands, 0, 64, "The density's contour bands; 0 for a smooth ramp");
  add.number("--smoothing", ensemble.smoothing_px, 1.0F, 64.0F, "The density's blur, in pixels");
  add.flag("--uncertainty", ensemble.uncertainty, "Colour the density by the mean spread");
  add.repeated("--against", "WHAT", request.against, "Compare with all, a snapshot, or COL=VALUE[@STEP]");
  add.choice<CompareMode>("--compare", view.compare_mode, compare_mode_names, "How to show the two");
}

void add_stage_options(Options add, StageOptions& stage) {
  add.flag("--fullscreen", stage.fullscreen, "Fill a monitor (F11)");
  add.text("--monitor", "N|NAME", stage.monitor, "Which one, counted from 1");
  add.flag("--present", stage.present, "Hide the panels, and step through the snapshots (F5)");
  add.flag("--loop", stage.loop, "Present them unattended, round and round");
  add.number("--slide-seconds", stage.slide_seconds, 0.1, 86400.0, "How long each stays; by default, time to read it");
  add.flag("--watch", stage.watch, "Read the files again whenever they change");
}

void add_video_options(Options add, Arguments& arguments) {
  add.number("--fps", arguments.fps, 0.1, 240.0, "Frames a second (30, or 20 for a GIF)");
  add.number("--duration", arguments.duration, 0.01, 36000.0, "In seconds; by default it suits the steps or captions");
  add.choice<Play>("--play", arguments.play, Names2{"time", "snapshots"},
                   "By default snapshots, if there are several and no --view");
}

void add_synthetic_options(Options& add, SyntheticOptions& synthetic) {
  add.number("--items", synthetic.items, 1U, 100'000'000U, "How many items")->required();
  add.number("--steps", synthetic.steps, 1U, 1'000'000U, "How many steps")->required();
  add.number("--metrics", synthetic.metrics, 1U, 1000U, fmt::format("How many metrics ({})", synthetic.metrics));
  add.choice<Pattern>("--pattern", synthetic.pattern, pattern_names, "What a tenth of the items do (rising)");
  add.number("--seed", synthetic.seed, std::uint64_t{0}, UINT64_MAX, "The same seed gives the same file");
}

// Options that need no data go straight into `plain`.
Spelling add_command_options(CLI::App& app, unsigned options, Arguments& arguments, ViewState& plain) {
  const auto has = [&](unsigned group) { return (options & group) != 0; };
  Spelling spelling;
  Options add(app, spelling, "Options");
  if (has(takes::out | takes::optional_out)) {
    add.text("--out", "FILE", arguments.out, "Where to write; - is standard output")->required(has(takes::out));
  }
  if (has(takes::at)) {
    add.text("--at", "STEP", arguments.view.at, "A step's label, first, last (the default) or all");
    add.text("--from", "STEP", arguments.view.from, "Give the table for the steps from this one to --at alone");
    add.choice<RangeRule>("--range-rule", plain.table.range_rule, range_rule_names, "How those steps become one value");
  }
  if (has(takes::new_snapshot))
    add.text("--add-snapshot", "NAME", arguments.new_snapshot, "Keep the view as a snapshot too");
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
    app.add_option("FILE", arguments.files, "Data files or a workspace; - is standard input")
        ->required(has(takes::files));
    add_reading_options(add.group("Reading (each overrules what was detected)"), arguments.reading);
  }
  if (has(takes::filters)) add_filter_options(add.group("Showing (no filter changes a rank)"), arguments.view, plain);
  if (has(takes::stage)) add_stage_options(add.group("Stage"), arguments.stage);
  if (has(takes::video)) add_video_options(add.group("Video"), arguments);
  if (has(takes::chart)) {
    add_picture_options(add.group("Picture"), arguments, plain);
    add_gap_options(add.group("Gap chart"), arguments.view, plain.gap);
    add_slope_options(add.group("Colorslope and heatmap"), plain.slope);
    add_ensemble_options(add.group("Ensembles"), arguments.view, plain);
  }
  return spelling;
}

std::string describe(const Command& command, std::span<const Command> commands) {
  std::string text =
      fmt::format("{}\n\nExamples:\n  {}\n", command.summary, fmt::join(split(command.example, '\n'), "\n  "));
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
  ViewState plain;
  add_command_options(app, command.options, arguments, plain);
  std::reverse(words.begin(), words.end());  // CLI11 takes them from the back
  try {
    app.parse(std::vector(words));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  const CLI::Option* const view_option = app.get_option_no_throw("--view");
  arguments.names_view = view_option != nullptr && view_option->count() > 0;
  // Parsing again, over the view that the data comes with, changes exactly the options that were given.
  arguments.view.set_plain_options = [options = command.options, words](ViewState& view) {
    CLI::App again;
    Arguments unused;
    add_command_options(again, options, unused, view);
    again.parse(std::vector(words));
  };
  return arguments;
}

std::vector<std::string> spell_options(const Command& command, Arguments arguments, ViewState view, ViewState usual) {
  CLI::App app;
  CLI::App usual_app;
  Arguments usual_arguments;
  // --view gives these their defaults.
  if (view.view != usual.view) usual.choose_view(view_names[static_cast<std::size_t>(view.view)]);
  std::vector<std::string> words;
  const Spelling unsaid = add_command_options(usual_app, command.options, usual_arguments, usual);
  for (const auto& option : add_command_options(app, command.options, arguments, view)) {
    const auto& [name, value] = option;
    if (std::ranges::find(unsaid, option) != unsaid.end() && !(name == "--view" && arguments.names_view)) continue;
    // A value that starts with a dash would be taken for an option.
    if (value && value->starts_with('-')) {
      words.push_back(name + "=" + *value);
    } else {
      words.push_back(name);
      if (value) words.push_back(*value);
    }
  }
  return words;
}

}  // namespace rankscope
