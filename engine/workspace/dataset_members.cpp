#include "engine/workspace/dataset_members.h"

#include <fmt/format.h>

#include "engine/options/json_fields.h"

namespace rankscope {

static void describe(Fields& field, Step& step) {
  field("label", step.label);
  field("time", step.time, -1e300, 1e300);
}

static void describe(Fields& field, ErrorSource& errors) {
  field("estimate", errors.estimate);
  field("columns", errors.columns);
  field.require(errors.columns.size() <= 2);
}

static void describe(Fields& field, Metric& metric) {
  field("name", metric.name);
  field("lower_is_better", metric.lower_is_better);
  field("holds_ranks", metric.holds_ranks);
  field("is_duration", metric.is_duration);
  field("errors", metric.errors);
  field("holds_errors", metric.holds_errors);
}

struct StoredBand {
  std::string step;
  double first = 0;
  double last = 0;
};

static void describe(Fields& field, StoredBand& band) {
  field("step", band.step);
  field("first", band.first);
  field("last", band.last);
}

static void describe(Fields& field, Attribute& attribute) {
  field("name", attribute.name);
  field("values", attribute.values);
}

static void describe(Fields& field, MatchSide& side) {
  field("team", side.team);
  field("step", side.step);
  field("goals", side.goals, -1e9, 1e9);
}

static void describe(Fields& field, Match& match) {
  field("home", match.home);
  field("away", match.away);
}

static void describe(Fields& field, Dataset& dataset) {
  field("name", dataset.name);
  field("item_noun", dataset.item_noun);
  field("step_noun", dataset.step_noun);
  field("items", dataset.item_names);
  field("item_labels", dataset.item_labels);
  field("steps", dataset.steps);
  field("steps_are_conditions", dataset.steps_are_conditions);
  field("metrics", dataset.metrics);
  field("default_metrics", dataset.default_metrics);
  field("attributes", dataset.attributes);
  field("matches", dataset.matches);
}

namespace {

void require_sound(bool holds, std::string_view part) {
  if (!holds) throw Damage(fmt::format("its {} do not fit the rest of its data", part));
}

void read_entries(ArchiveReader& archive, const nlohmann::json& json, Dataset& dataset) {
  require_sound(dataset.item_count() > 0 && dataset.step_count() > 0, "items and steps");
  require_sound(dataset.item_labels.empty() || dataset.item_labels.size() == dataset.item_count(), "labels");
  for (StepIndex step = 1; step < dataset.step_count(); ++step)
    require_sound(dataset.steps[step - 1].time < dataset.steps[step].time, "times");
  dataset.item_begin = archive.read_array<EntryIndex>("data/item_begin.u32", dataset.item_count() + std::size_t{1});
  require_sound(dataset.item_begin.front() == 0 && std::ranges::is_sorted(dataset.item_begin), "entries");
  dataset.entry_step = archive.read_array<StepIndex>("data/entry_step.u32", dataset.item_begin.back());
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
      const bool is_in_order =
          entry == dataset.item_begin[item] || dataset.entry_step[entry - 1] < dataset.entry_step[entry];
      require_sound(is_in_order && dataset.entry_step[entry] < dataset.step_count(), "entries");
    }
  }
  dataset.index_entries();
  // No checksum covers a member's name, so the JSON says whether this one must be there.
  if (json.contains("has_tie_order") && json.at("has_tie_order") == true)
    dataset.tie_order = archive.read_array<std::uint32_t>("data/tie_order.u32", dataset.entry_count());
}

void read_metrics(ArchiveReader& archive, const nlohmann::json& json, Dataset& dataset) {
  require_sound(!dataset.default_metrics.empty() && std::ranges::max(dataset.default_metrics) < dataset.metrics.size(),
                "default metrics");
  for (std::size_t index = 0; index < dataset.metrics.size(); ++index) {
    Metric& metric = dataset.metrics[index];
    metric.values = archive.read_array<double>(fmt::format("data/metric-{}.f64", index), dataset.entry_count());
    require_sound(std::ranges::none_of(metric.values, [](double value) { return std::isinf(value); }), "values");
    std::vector<StoredBand> bands;
    if (const nlohmann::json& own = json.at("metrics").at(index); own.contains("bands"))
      Fields::read(own.at("bands"), bands, "bands");
    for (const StoredBand& band : bands) metric.band_ends[{band.step, band.first}] = band.last;
  }
}

void read_withheld(ArchiveReader& archive, Dataset& dataset) {
  Withheld& withheld = dataset.withheld;
  withheld.step_begin =
      archive.read_array<std::uint32_t>("data/withheld_begin.u32", dataset.step_count() + std::size_t{1});
  require_sound(withheld.step_begin.front() == 0 && std::ranges::is_sorted(withheld.step_begin), "withheld items");
  for (std::size_t index = 0; index < dataset.metrics.size(); ++index) {
    const std::vector<double>& keys = withheld.order_keys.emplace_back(archive.read_array<double>(
        fmt::format("data/order-{}.f64", index), std::size_t{dataset.entry_count()} + withheld.step_begin.back()));
    require_sound(std::ranges::none_of(keys, [](double key) { return std::isinf(key); }) &&
                      std::ranges::equal(std::span(keys).first(dataset.entry_count()), dataset.metrics[index].values,
                                         {}, is_hole, is_hole),
                  "withheld items");
  }
}

void read_attributes(ArchiveReader& archive, const nlohmann::json& json, Dataset& dataset) {
  for (std::size_t index = 0; index < dataset.attributes.size(); ++index) {
    Attribute& attribute = dataset.attributes[index];
    attribute.codes =
        archive.read_array<std::uint32_t>(fmt::format("data/attribute-{}.u32", index), dataset.entry_count());
    const auto is_known = [&](std::uint32_t code) {
      return code == Attribute::missing || code < attribute.values.size();
    };
    require_sound(std::ranges::all_of(attribute.codes, is_known), "attributes");
    std::vector<std::vector<std::uint32_t>> pairs;
    if (const nlohmann::json& own = json.at("attributes").at(index); own.contains("further"))
      Fields::read(own.at("further"), pairs, "further");
    for (const std::vector<std::uint32_t>& pair : pairs) {
      require_sound(pair.size() == 2 && pair[0] < dataset.entry_count() && is_known(pair[1]), "attributes");
      attribute.further_codes.emplace_back(pair[0], pair[1]);
    }
  }
}

}  // namespace

void add_dataset(ArchiveWriter& archive, const Dataset& dataset, std::map<std::string, std::string> image_files) {
  nlohmann::json json = Fields::write(dataset);
  archive.add_array("data/item_begin.u32", dataset.item_begin);
  archive.add_array("data/entry_step.u32", dataset.entry_step);
  json["has_tie_order"] = !dataset.tie_order.empty();
  if (!dataset.tie_order.empty()) archive.add_array("data/tie_order.u32", dataset.tie_order);
  for (std::size_t index = 0; index < dataset.metrics.size(); ++index) {
    archive.add_array(fmt::format("data/metric-{}.f64", index), dataset.metrics[index].values);
    for (const auto& [start, last] : dataset.metrics[index].band_ends)
      json["metrics"][index]["bands"].push_back({{"step", start.first}, {"first", start.second}, {"last", last}});
  }
  for (std::size_t index = 0; index < dataset.attributes.size(); ++index) {
    archive.add_array(fmt::format("data/attribute-{}.u32", index), dataset.attributes[index].codes);
    json["attributes"][index]["further"] = dataset.attributes[index].further_codes;
  }
  json["withholds_items"] = !dataset.withheld.empty();
  if (!dataset.withheld.empty()) archive.add_array("data/withheld_begin.u32", dataset.withheld.step_begin);
  for (std::size_t index = 0; index < dataset.withheld.order_keys.size(); ++index)
    archive.add_array(fmt::format("data/order-{}.f64", index), dataset.withheld.order_keys[index]);
  nlohmann::json& images = json["images"] = nlohmann::json::array();
  for (auto& [path, bytes] : image_files) {
    archive.add_text(fmt::format("data/image-{}", images.size()), std::move(bytes), false);
    images.push_back(path);
  }
  archive.add_text("data/dataset.json", print_json(json));
}

Dataset read_dataset(ArchiveReader& archive) {
  const nlohmann::json json = parse_json(archive.read_text("data/dataset.json"), "data/dataset.json");
  Dataset dataset;
  Fields::read(json, dataset, "dataset");
  if (!json.contains("item_noun") && !dataset.matches.empty()) dataset.item_noun = "team";
  const auto is_letter = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  require_sound(!dataset.item_noun.empty() && std::ranges::all_of(dataset.item_noun, is_letter) &&
                    std::ranges::all_of(dataset.step_noun, is_letter),
                "words");
  read_entries(archive, json, dataset);
  read_metrics(archive, json, dataset);
  if (json.contains("withholds_items") && json.at("withholds_items") == true) read_withheld(archive, dataset);
  read_attributes(archive, json, dataset);
  for (const Match& match : dataset.matches) {
    for (const MatchSide& side : {match.home, match.away})
      require_sound(side.team < dataset.item_count() && side.step < dataset.step_count(), "matches");
  }
  std::vector<std::string> paths;
  if (json.contains("images")) Fields::read(json.at("images"), paths, "images");
  for (std::size_t index = 0; index < paths.size(); ++index)
    dataset.image_files[paths[index]] = archive.read_text(fmt::format("data/image-{}", index));
  return dataset;
}

}  // namespace rankscope
