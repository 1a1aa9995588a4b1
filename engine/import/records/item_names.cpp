#include "engine/import/records/item_names.h"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/names.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/other_readings.h"

namespace rankscope::importing {
namespace {

// Each has the codes of two or more names, in the file's order.
std::vector<std::vector<std::uint32_t>> find_spellings(const std::vector<std::string>& names) {
  std::vector<std::pair<std::size_t, std::uint32_t>> hashes(names.size());
  for (std::uint32_t code = 0; code < names.size(); ++code)
    hashes[code] = {std::hash<std::string>()(fold_name(names[code])), code};
  std::ranges::sort(hashes);
  std::vector<std::vector<std::uint32_t>> groups;
  for (std::size_t first = 0, end = 1; first < hashes.size(); first = end++) {
    while (end < hashes.size() && hashes[end].first == hashes[first].first &&
           fold_name(names[hashes[end].second]) == fold_name(names[hashes[first].second]))
      ++end;
    if (end - first == 1) continue;
    std::vector<std::uint32_t>& group = groups.emplace_back();
    for (std::size_t at = first; at < end; ++at) group.push_back(hashes[at].second);
  }
  std::ranges::sort(groups);
  return groups;
}

void merge_spellings(TextColumn& names, const std::vector<std::vector<std::uint32_t>>& groups) {
  std::vector<std::size_t> uses(names.values.size());
  for (const std::uint32_t code : names.codes) {
    if (code != no_text) ++uses[code];
  }
  for (const std::vector<std::uint32_t>& group : groups) {
    const std::string commonest =
        names.values[std::ranges::max(group, {}, [&](std::uint32_t code) { return uses[code]; })];
    for (const std::uint32_t code : group) names.values[code] = commonest;
  }
  TextColumn merged{.name = names.name, .codes = std::move(names.codes)};
  TextCoder coder(merged);
  std::vector<std::uint32_t> new_codes;
  new_codes.reserve(names.values.size());
  for (const std::string& name : names.values) new_codes.push_back(coder.code_of(name));
  for (std::uint32_t& code : merged.codes) code = code == no_text ? no_text : new_codes[code];
  names = std::move(merged);
}

// Such as a total, or the size of a poll's sample beside its parties.
std::vector<std::string> find_false_items(const Dataset& dataset) {
  constexpr std::size_t longest = 15;
  std::vector<std::string> found;
  std::vector<std::string> if_polls;  // lead is also a metal
  bool are_polls = false;
  for (const std::string& name : dataset.item_names) {
    if (name.size() > longest || is_digit(name.back())) continue;
    const std::string folded = fold_name(name);
    const bool is_sample = is_one_of(folded, "sample samplesize respondents");
    are_polls |= is_sample;
    if (is_sample ||
        is_one_of(folded, "total totals grandtotal average median gesamt insgesamt totaal totale 合計 合计"))
      found.push_back(name);
    if (is_one_of(folded, "lead spread margin moe marginoferror")) if_polls.push_back(name);
  }
  if (are_polls) found.insert(found.end(), if_polls.begin(), if_polls.end());
  return found;
}

void warn_of_false_items(const Dataset& dataset, std::string_view file, const Context& context) {
  const std::vector<std::string> names = find_false_items(dataset);
  if (names.empty() || dataset.item_count() < names.size() + 2) return;
  ImportOptions options = context.options;
  options.exclude.insert(options.exclude.end(), names.begin(), names.end());
  context.warn(fmt::format("{}: the items include \"{}\". If that only describes the others, use {}", file,
                           fmt::join(names, "\" and \""),
                           offer_reading(fmt::format("Without {}", list_names(names)), options, context)));
}

// An item whose id changes, where each id belongs to one item and nearly all items keep theirs.
std::optional<ItemIndex> find_item_with_two_ids(const Dataset& dataset, const Attribute& ids) {
  if (ids.values.size() <= dataset.item_count() || ids.values.size() * 2 > dataset.item_count() * std::size_t{3})
    return std::nullopt;
  std::vector<ItemIndex> owner(ids.values.size(), no_text);
  std::optional<ItemIndex> found;
  bool has_lasting_id = false;
  for (ItemIndex item = 0; item < dataset.item_count(); ++item) {
    std::size_t own = 0;
    for (EntryIndex entry = dataset.item_begin[item]; entry < dataset.item_begin[item + 1]; ++entry) {
      if (ids.codes[entry] == no_text) continue;
      const ItemIndex before = std::exchange(owner[ids.codes[entry]], item);
      if (before != no_text && before != item) return std::nullopt;
      own += before == no_text;
      has_lasting_id |= before == item;
    }
    if (own > 1 && !found) found = item;
  }
  return has_lasting_id ? found : std::nullopt;
}

void warn_of_changing_ids(const Dataset& dataset, std::string_view file, const Context& context) {
  const std::vector<ColumnReport>& columns = context.report.columns;
  const auto name = std::ranges::find(columns, ColumnRole::item, &ColumnReport::role);
  if (!context.options.item_columns.empty() || name == columns.end()) return;
  for (const Attribute& ids : dataset.attributes) {
    const std::optional<ItemIndex> item =
        names_identifier(ids.name) ? find_item_with_two_ids(dataset, ids) : std::nullopt;
    if (!item) continue;
    const ImportOptions options = with_option(context, &ImportOptions::item_columns, std::vector{name->name, ids.name});
    return context.warn(
        fmt::format("{}: \"{}\" has more than one \"{}\", and is read as one item. For namesakes, use {}", file,
                    excerpt(dataset.item_names[*item]), ids.name,
                    offer_reading("Each id is an item of its own", options, context)));
  }
}

}  // namespace

void settle_spellings(TextColumn& names, std::string_view file, const Context& context) {
  if (context.options.spellings == Spellings::distinct) return;
  const std::vector<std::vector<std::uint32_t>> groups = find_spellings(names.values);
  if (groups.empty()) return;
  if (context.options.spellings == Spellings::merge) {
    context.decide("spellings", fmt::format("merged for {}", counted(groups.size(), "item")));
    return merge_spellings(names, groups);
  }
  const std::string flags = offer_reading("Names that differ only in case or spacing are one item",
                                          with_option(context, &ImportOptions::spellings, Spellings::merge), context);
  context.warn(
      fmt::format("{}: \"{}\" and \"{}\" differ only in case or spacing, and are read as two items{}. To make "
                  "them one, use {}",
                  file, excerpt(names.values[groups[0][0]]), excerpt(names.values[groups[0][1]]),
                  groups.size() > 1 ? fmt::format(", like {}", counted(groups.size() - 1, "more pair")) : "", flags));
}

void separate_namesakes(Records& records) {
  const auto source = std::ranges::find(records.attributes, ascii_lower(records.namesake_ids),
                                        [](const TextColumn& column) { return ascii_lower(column.name); });
  if (records.namesake_ids.empty() || source == records.attributes.end()) return;
  const TextColumn& names = records.item;
  TextColumn ids = *source;
  std::vector<std::uint32_t> first_id(names.values.size(), no_text);
  std::vector<bool> is_shared(names.values.size());
  for (std::size_t row = 0; row < names.codes.size(); ++row) {
    const std::uint32_t name = names.codes[row];
    if (name == no_text || ids.codes[row] == no_text) continue;
    if (first_id[name] == no_text) first_id[name] = ids.codes[row];
    if (first_id[name] != ids.codes[row]) is_shared[name] = true;
  }
  for (std::size_t row = 0; row < names.codes.size(); ++row) {
    if (names.codes[row] == no_text || !is_shared[names.codes[row]]) ids.codes[row] = no_text;
  }
  for (std::string& id : ids.values) id = fmt::format("({})", id);
  records.item = join_texts(names, ids);
}

void warn_of_doubtful_items(const Dataset& dataset, std::string_view file, const Context& context) {
  warn_of_false_items(dataset, file, context);
  warn_of_changing_ids(dataset, file, context);
  if (dataset.step_count() > 1 && dataset.item_count() > 3 && dataset.entry_count() == dataset.item_count()) {
    context.warn(
        fmt::format("{}: no item has a value at two steps, so there are no histories to show. Name the items' "
                    "column with --item, or the steps' with --time.",
                    file));
  }
}

}  // namespace rankscope::importing
