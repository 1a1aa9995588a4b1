#include <algorithm>
#include <bit>
#include <set>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/core/task_pool.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/meaning/meaning.h"

namespace rankscope::importing {
namespace {

// "team_id" belongs to the column "team", even if each team has one coach at a time.
bool belongs_to_other_column(const TextColumn& ids, const Records& records) {
  const std::string owner = item_noun_in(ids.name);
  const auto has_owner = [&](const TextColumn& column) {
    return item_noun_in(column.name) == owner && !names_identifier(column.name);
  };
  return !owner.empty() && !has_owner(records.item) && std::ranges::any_of(records.attributes, has_owner);
}

// The distinct pairs of a name and an id.
struct NameLinks {
  std::vector<std::uint32_t> names_of_id;
  std::vector<std::uint32_t> ids_of_name;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;

  NameLinks(const TextColumn& names, const TextColumn& ids)
      : names_of_id(ids.values.size()), ids_of_name(names.values.size()) {
    const RowGroups groups = combine(groups_of(names), groups_of(ids));
    pairs.assign(groups.count, {0, no_text});
    for (std::size_t record = 0; record < ids.codes.size(); ++record)
      pairs[groups.group_of_row[record]] = {names.codes[record], ids.codes[record]};
    std::erase_if(pairs, [](const auto& pair) { return pair.second == no_text; });
    for (const auto& [name, id] : pairs) ++ids_of_name[name], ++names_of_id[id];
  }
};

// Ids are about as many as the names, last as long, tell as many rows apart, and do not pass from name to name and back
// as row numbers do.
bool identify_items(const TextColumn& ids, const NameLinks& links, const Records& records) {
  const auto used = [](const std::vector<std::uint32_t>& counts) {
    return counts.size() - std::ranges::count(counts, 0U);
  };
  const std::size_t name_count = used(links.ids_of_name);
  const std::size_t id_count = used(links.names_of_id);
  const std::size_t rows = records.size() - std::ranges::count(ids.codes, no_text);
  const auto is_tangled = [&](const auto& pair) {
    return links.ids_of_name[pair.first] > 1 && links.names_of_id[pair.second] > 1;
  };
  // A publisher may name its countries in another language each year.
  const std::size_t most_halves = has_word(ids.name, "iso") ? 6 : 3;
  if (std::max(name_count, id_count) * 2 > std::min(name_count, id_count) * most_halves + 1 ||
      std::ranges::count_if(links.pairs, is_tangled) * 10 > std::ssize(links.pairs))
    return false;
  const RowGroups contests = contests_of(records);
  const std::size_t by_name = count_pairs(records.item, contests) - (records.size() - rows);
  return (rows - id_count) * 2 + name_count >= by_name && count_pairs(ids, contests) * 100 >= by_name * 99;
}

// Each id takes its latest name. A row without an id goes with the other rows of its name.
void follow_ids(TextColumn& ids, const NameLinks& links, Records& records, const Context& context) {
  std::vector<std::uint32_t>& names = records.item.codes;
  std::vector<std::uint32_t> only_id(records.item.values.size(), no_text);
  for (const auto& [name, id] : links.pairs) only_id[name] = links.ids_of_name[name] == 1 ? id : no_text;
  std::vector<std::pair<StepIndex, std::uint32_t>> latest(ids.values.size());
  for (std::size_t record = 0; record < names.size(); ++record) {
    std::uint32_t& id = ids.codes[record];
    if (id == no_text) id = only_id[names[record]];
    if (id != no_text && records.step.codes[record] >= latest[id].first)
      latest[id] = {records.step.codes[record], names[record]};
  }
  std::string example;
  for (std::size_t record = 0; record < names.size(); ++record) {
    const std::uint32_t name = ids.codes[record] == no_text ? names[record] : latest[ids.codes[record]].second;
    if (name != names[record] && example.empty())
      example = in_quotes(text_at(records.item, record)) + " to " + in_quotes(records.item.values[name]);
    names[record] = name;
  }
  if (example.empty()) return;
  const auto renamed = std::ranges::count_if(links.names_of_id, [](std::uint32_t count) { return count > 1; });
  context.decide("renamed", fmt::format("{} followed by {}, such as {}", counted(renamed, "item"), ids.name, example));
}

// Adds the id to the names that several ids share, and to no others.
void separate_namesakes(TextColumn ids, Records& records) {
  const NameLinks links(records.item, ids);
  for (std::size_t record = 0; record < records.size(); ++record) {
    if (links.ids_of_name[records.item.codes[record]] < 2) ids.codes[record] = no_text;
  }
  for (std::string& id : ids.values) id = fmt::format("({})", id);
  records.item = join_texts(records.item, ids);
}

// Each has the codes of two or more names.
std::vector<std::vector<std::uint32_t>> find_spellings(const std::vector<std::string>& names) {
  std::vector<std::pair<std::size_t, std::uint32_t>> hashes(names.size());
  for_each_chunk(names.size(), 8192, [&](std::uint32_t begin, std::uint32_t end) {
    for (std::uint32_t code = begin; code < end; ++code)
      hashes[code] = {std::hash<std::string>()(fold_name(names[code])), code};
  });
  // Only a name whose hash shares its last bits with another's can have a twin, and few do.
  std::vector<std::uint8_t> sharers(std::bit_ceil(8 * names.size()));
  const auto sharers_of = [&](const auto& entry) -> std::uint8_t& {
    return sharers[entry.first & (sharers.size() - 1)];
  };
  for (const auto& entry : hashes) sharers_of(entry) += static_cast<int>(sharers_of(entry) < 2);
  std::erase_if(hashes, [&](const auto& entry) { return sharers_of(entry) < 2; });
  std::ranges::sort(hashes);
  std::vector<std::vector<std::uint32_t>> groups;
  for (std::size_t first = 0, end = 1; first < hashes.size(); first = end++) {
    while (end < hashes.size() && hashes[end].first == hashes[first].first &&
           fold_name(names[hashes[end].second]) == fold_name(names[hashes[first].second]))
      ++end;
    if (end - first > 1) groups.emplace_back();
    for (std::size_t at = first; at < end && end - first > 1; ++at) groups.back().push_back(hashes[at].second);
  }
  return groups;
}

}  // namespace

void complete_names(Records& records) {
  const RowGroups contests = records.name_parts.empty() ? RowGroups() : contests_of(records);
  for (const std::string& name : records.name_parts) {
    const TextColumn* const part = find_column(records.attributes, name);
    if (part == nullptr) continue;
    const RowGroups entries = combine(groups_of(records.item), contests);
    if (count_pairs(*part, entries) == entries.count) continue;
    add_name_part(records, *part);
    records.attributes.erase(records.attributes.begin() + (part - records.attributes.data()));
  }
}

void merge_spellings(TextColumn& names, const std::function<RowGroups()>& find_contests,
                     std::span<const std::uint32_t> times, const Context& context) {
  if (context.options.spellings == Spellings::distinct) return;
  const std::vector<std::vector<std::uint32_t>> groups = find_spellings(names.values);
  if (groups.empty()) return;
  const RowGroups contests = find_contests();
  const RowsByCode rows(names.codes, names.values.size());
  std::set<std::string> examples;
  for (const std::vector<std::uint32_t>& group : groups) {
    std::map<std::uint32_t, std::uint32_t> name_in_contest;
    std::pair<std::uint32_t, std::uint32_t> latest;  // time and row
    bool do_meet = false;
    std::set<std::uint32_t> used;
    for (const std::uint32_t name : group) {
      for (const std::uint32_t row : rows.of(name)) {
        do_meet |= name_in_contest.try_emplace(contests.group_of_row[row], name).first->second != name;
        latest = std::max(latest, {times[row], row});
        used.insert(name);
      }
    }
    if (used.size() < 2 || (do_meet && !context.options.spellings)) continue;
    const std::uint32_t kept = names.codes[latest.second];
    for (const std::uint32_t name : group) {
      for (const std::uint32_t row : rows.of(name)) names.codes[row] = kept;
    }
    examples.insert(excerpt(names.values[kept]));
  }
  if (examples.empty()) return;
  context.decide("spellings",
                 fmt::format("merged for {}, such as \"{}\"", counted(examples.size(), "item"), *examples.begin()));
  if (!context.options.spellings)
    context.offer({"Each spelling is an item", context.with(&ImportOptions::spellings, Spellings::distinct)});
}

void settle_identities(Records& records, const Context& context) {
  // Whoever names the items' columns and says what to do with repeated rows has left nothing to settle.
  const bool is_told = !context.options.item_columns.empty() && context.options.duplicates;
  for (const TextColumn& column : records.attributes) {
    if (is_told || !names_identifier(column.name) || has_word(column.name, "bib stint zip") ||
        find_name(context.options.item_columns, column.name) || belongs_to_other_column(column, records))
      continue;
    const NameLinks links(records.item, column);
    if (!identify_items(column, links, records)) continue;
    TextColumn ids = column;
    follow_ids(ids, links, records, context);
    return separate_namesakes(std::move(ids), records);
  }
  if (const TextColumn* const ids = find_column(records.attributes, records.namesake_ids))
    separate_namesakes(*ids, records);
  merge_spellings(records.item, [&] { return contests_of(records); }, records.step.codes, context);
}

}  // namespace rankscope::importing
