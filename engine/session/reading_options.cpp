#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/session/request_options.h"

namespace rankscope {
namespace {

using ReadingOption = Descriptor<ImportOptions>;

char parse_character(const std::string& value) {
  if (value == "tab" || value == "\\t") return '\t';
  if (value == "space") return ' ';
  if (value == "comma") return ',';
  if (value == "semicolon") return ';';
  if (value == "point") return '.';
  if (value.size() != 1) throw std::invalid_argument("one character, or tab, space, comma, semicolon or point");
  return value[0];
}

Values spell_character(std::optional<char> character) {
  return character ? Values{character == '\t' ? "tab" : std::string(1, *character)} : Values();
}

ReadingOption columns_option(const char* name, const char* help, std::vector<std::string> ImportOptions::* columns) {
  return {{.name = name, .form = "COL[,COL]", .help = help},
          nullptr,
          [columns](ImportOptions& reading, const std::string& value, const OptionContext&) {
            std::ranges::move(parse_columns(value), std::back_inserter(reading.*columns));
          },
          [columns](const ImportOptions& reading, const OptionContext&) { return spell_columns(reading.*columns); }};
}

ReadingOption role_option(const char* name, const char* help, ColumnRole role) {
  return {
      {.name = name, .form = "COL", .help = help, .repeats = true},
      nullptr,
      [role](ImportOptions& reading, const std::string& column, const OptionContext&) { reading.roles[column] = role; },
      [role](const ImportOptions& reading, const OptionContext&) {
        Values columns;
        for (const auto& [column, given] : reading.roles) {
          if (given == role) columns.push_back(column);
        }
        return columns;
      }};
}

Descriptors<ImportOptions> table_shape_options() {
  return {
      {{.name = "layout", .help = "The table's shape", .choices = layout_names}, member<&ImportOptions::layout>},
      columns_option("item", "The columns that name the item", &ImportOptions::item_columns),
      {{.name = "time", .form = "COL", .help = "The column that names the step, or two: season,round"},
       member<&ImportOptions::time_column>},
      columns_option("metrics", "The metrics to rank by, or all", &ImportOptions::metrics),
      columns_option("lower-is-better", "Metrics such as times and fouls, or all", &ImportOptions::lower_is_better),
      columns_option("higher-is-better", "The opposite, where the lowest would come first",
                     &ImportOptions::higher_is_better),
      {{.name = "column-names", .help = "What each header of a transposed table names", .choices = column_naming_names},
       member<&ImportOptions::column_names>},
      {{.name = "header", .form = "LINE|none", .help = "The line or row that names the columns"},
       nullptr,
       [](ImportOptions& reading, const std::string& value, const OptionContext&) {
         reading.header_line = value == "none" ? 0 : parse_number<std::uint32_t>(value, {1, 4e9});
       },
       [](const ImportOptions& reading, const OptionContext&) {
         const std::optional<std::size_t> line = reading.header_line;
         return line ? Values{line == 0 ? "none" : std::to_string(*line)} : Values();
       }},
      {{.name = "ranks", .help = "The values are ranks already"}, member<&ImportOptions::ranks>},
      {{.name = "errors",
        .form = "COL|counts",
        .help = "The standard errors of the metric; counts takes the values' roots"},
       member<&ImportOptions::errors>},
      {{.name = "steps-are", .help = "Conditions, such as data sets, have no order", .choices = step_kind_names},
       member<&ImportOptions::steps_are>},
      {{.name = "group-by", .form = "COL", .help = "Rank the groups that this column makes, in place of their members"},
       member<&ImportOptions::group_by>},
      {{.name = "group-rule", .help = "What a group's value is made of (median)", .choices = group_rule_names},
       member<&ImportOptions::group_rule>}};
}

Descriptors<ImportOptions> row_options() {
  return {
      {{.name = "duplicates",
        .help = "What to make of several rows for one item and step",
        .choices = duplicates_names},
       member<&ImportOptions::duplicates>},
      {{.name = "rows", .form = "COL=VALUE", .help = "Keep only these rows, before ranking", .repeats = true},
       nullptr,
       [](ImportOptions& reading, const std::string& value, const OptionContext&) {
         const std::size_t equals = value.find('=');
         if (equals == std::string::npos) throw std::invalid_argument("");
         reading.rows.emplace_back(value.substr(0, equals), value.substr(equals + 1));
       },
       [](const ImportOptions& reading, const OptionContext&) {
         return mapped(reading.rows, [](const auto& row) { return row.first + "=" + row.second; });
       }},
      {{.name = "exclude", .form = "ITEM", .help = "Drop this item before ranking", .repeats = true},
       member<&ImportOptions::exclude>},
      {{.name = "zeros", .help = "Rank every zero, or none at the ends of an item's history", .choices = zeros_names},
       member<&ImportOptions::zeros>},
      {{.name = "spellings",
        .help = "For names that differ only in case, spacing or quotes",
        .choices = spellings_names},
       member<&ImportOptions::spellings>},
      {{.name = "aggregates", .help = "What to do with totals, regions and averages", .choices = aggregates_names},
       member<&ImportOptions::aggregates>},
      {{.name = "units", .help = "What to do with values in different units", .choices = units_names},
       member<&ImportOptions::units>},
      {{.name = "aliases",
        .form = "FILE",
        .help = "Rename items, by a CSV file with the columns from and to",
        .repeats = true},
       member<&ImportOptions::alias_files>},
      {{.name = "join",
        .form = "FILE",
        .help = "Add this table's columns as attributes, by the items' names or ids",
        .repeats = true},
       member<&ImportOptions::join_files>}};
}

Descriptors<ImportOptions> league_options() {
  return {{{.name = "points", .form = "W,D,L", .help = "A league's points for a win, a draw and a loss"},
           nullptr,
           [](ImportOptions& reading, const std::string& value, const OptionContext&) {
             const std::vector<double> points = parse_numbers<double>(value, ',', 3, {-1000, 1000});
             reading.points = {points[0], points[1], points[2]};
           },
           [](const ImportOptions& reading, const OptionContext&) {
             return reading.points ? Values{fmt::format("{}", fmt::join(*reading.points, ","))} : Values();
           }},
          {{.name = "tiebreak", .help = "How a league orders equal points", .choices = tiebreak_names},
           member<&ImportOptions::tiebreak>}};
}

Descriptors<ImportOptions> notation_options() {
  return {
      {{.name = "sheet", .form = "NAME", .help = "The sheet of a workbook, or all"}, member<&ImportOptions::sheet>},
      {{.name = "encoding", .form = "NAME", .help = "Such as utf-8 or windows-1252"}, member<&ImportOptions::encoding>},
      {{.name = "delimiter", .form = "CHAR", .help = "The character between cells, or tab"},
       nullptr,
       [](ImportOptions& reading, const std::string& value, const OptionContext&) {
         reading.delimiter = parse_character(value);
       },
       [](const ImportOptions& reading, const OptionContext&) { return spell_character(reading.delimiter); }},
      {{.name = "decimal", .form = ".|,", .help = "The decimal mark"},
       nullptr,
       [](ImportOptions& reading, const std::string& value, const OptionContext&) {
         reading.decimal = parse_character(value);
         if (reading.decimal != '.' && reading.decimal != ',') throw std::invalid_argument("a point or a comma");
       },
       [](const ImportOptions& reading, const OptionContext&) { return spell_character(reading.decimal); }},
      {{.name = "dates", .help = "Whether the day or the month comes first", .choices = date_order_names},
       member<&ImportOptions::dates>}};
}

}  // namespace

const Descriptors<ImportOptions>& reading_options() {
  static const Descriptors<ImportOptions> options = in_group(
      "Reading (each overrules what was detected)",
      joined<Descriptor<ImportOptions>>({table_shape_options(),
                                         row_options(),
                                         league_options(),
                                         notation_options(),
                                         {role_option("as-metric", "Give a column this role", ColumnRole::metric),
                                          role_option("as-attribute", "Give a column this role", ColumnRole::attribute),
                                          role_option("ignore", "Leave this column out", ColumnRole::ignored)}}));
  return options;
}

}  // namespace rankscope
