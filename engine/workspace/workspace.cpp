#include "engine/workspace/workspace.h"

#include <filesystem>
#include <fstream>
#include <set>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/stream_names.h"
#include "engine/options/json_fields.h"
#include "engine/state/carry.h"
#include "engine/view_options/view_json.h"
#include "engine/workspace/dataset_members.h"
#include "engine/workspace/projection_options.h"
#include "engine/workspace/view_upgrades.h"

namespace rankscope {

// The contents of workspace.json.
struct Manifest {
  int version = 0;
  UndoableState state;
  ProjectionOptions projection_options;
  std::vector<ProjectionKey> projection_keys;
  std::vector<std::string> warnings;
  std::vector<std::string> notes;
  NumberedSplits numbered_splits;  // of an earlier format
};

static void describe(Fields& field, Snapshot& snapshot) {
  field("id", snapshot.id, 1, 1e9);
  field("name", snapshot.name);
  field("view", snapshot.view);
}

static void describe(Fields& field, ProjectionOptions& options) {
  for (const Descriptor<ProjectionOptions>& option : projection_options()) field(option.spec, option.slot(options));
}

static void describe(Fields& field, ProjectionKey& key) {
  describe(field, key.ranking);
  field(OptionSpec{.field = "match", .choices = match_rule_names}, member<&Likeness::match>(key.likeness));
  field(OptionSpec{.field = "align", .choices = alignment_names}, member<&Likeness::align>(key.likeness));
}

static void describe(Fields& field, Manifest& manifest) {
  field("version", manifest.version);
  field("view", manifest.state.view);
  field("snapshots", manifest.state.snapshots);
  field("projection_options", manifest.projection_options);
  field("projections", manifest.projection_keys);
  field("warnings", manifest.warnings);
  field("notes", manifest.notes);
}

namespace {

constexpr std::string_view media_type = "application/x-rankscope";

Projection read_projection(ArchiveReader& archive, std::size_t index, ItemIndex items) {
  Projection projection{archive.read_array<glm::vec2>(fmt::format("projections/{}.f32", index), items),
                        archive.read_array<std::uint32_t>(fmt::format("projections/{}.u32", index), items)};
  for (ItemIndex item = 0; item < items; ++item) {
    const glm::vec2 point = projection.points[item];
    const bool is_placed = std::abs(point.x) < 1e9F && std::abs(point.y) < 1e9F;
    if (projection.clusters[item] > items || (!is_placed && (!std::isnan(point.x) || projection.clusters[item] != 0)))
      throw Damage("a projection has an impossible place or cluster");
  }
  return projection;
}

Manifest read_manifest(ArchiveReader& archive, const std::string& path) {
  nlohmann::json json = parse_json(archive.read_text("workspace.json"), "workspace.json");
  Manifest manifest;
  // The version comes first: nothing else in a newer file need make sense to this release.
  if (json.contains("version")) Fields::read(json.at("version"), manifest.version, "version");
  if (manifest.version < 1) throw Damage("it has no version");
  if (manifest.version > workspace_version) {
    throw Error(fmt::format("{} was saved by a newer Rankscope, in format {}; this one reads up to format {}.", path,
                            manifest.version, workspace_version));
  }
  manifest.numbered_splits = upgrade_views(json, manifest.version);
  Fields::read(json, manifest, "workspace");
  return manifest;
}

// Before format 3, an image of a column was stored under the data's folder, which the views named. No file may name a
// folder now: that would let its columns read from there.
void forget_base_folders(UndoableState& state, Dataset& dataset) {
  std::set<std::filesystem::path> bases;
  for (ViewState* const view : state.views()) bases.insert(std::exchange(view->pictures.base_folder, ""));
  if (dataset.image_files.empty()) return;
  for (const std::filesystem::path& base : bases) {
    for (const Attribute& attribute : dataset.attributes) {
      for (const std::string& path : attribute.values) {
        if (const auto image = dataset.image_files.find(base / path); image != dataset.image_files.end())
          dataset.image_files.emplace(path, image->second);
      }
    }
  }
}

// A workspace carries its pictures. A folder that it merely names would be one on the disk of whoever opens it.
void forget_uncarried_folders(UndoableState& state, const Dataset& dataset) {
  const std::vector<std::string> columns = dataset.attribute_names();
  for (ViewState* const view : state.views()) {
    for (std::string* const source : {&view->pictures.logos, &view->pictures.steps}) {
      const auto lies_in_it = [&](const auto& file) {
        return *source / std::filesystem::path(file.first).filename() == file.first;
      };
      if (!find_name(columns, *source) && std::ranges::none_of(dataset.image_files, lies_in_it)) source->clear();
    }
  }
}

[[noreturn]] void refuse_damaged(const std::string& path, const Damage& damage) {
  throw Error(fmt::format("{} is a damaged workspace: {}.", path, damage.what()));
}

void require_fit(const UndoableState& state, const Dataset& dataset) {
  const auto fits = [&](const Snapshot& snapshot) { return fits_dataset(snapshot.view, dataset); };
  if (!fits_dataset(state.view, dataset) || !std::ranges::all_of(state.snapshots, fits))
    throw Damage("a view refers to an item, step or column that its data lacks");
}

// A file that would be refused must never replace a good one.
void require_readable(const nlohmann::json& json, const Dataset& dataset, const std::string& path) try {
  Manifest manifest;
  Fields::read(json, manifest, "workspace");
  require_fit(manifest.state, dataset);
} catch (const Damage& damage) {
  throw Error(fmt::format("{} was not saved, because it would not open again: {}.", path, damage.what()));
}

}  // namespace

ProjectionKey projection_key(const RankingOptions& ranking, Likeness likeness) {
  // Only a path has a place for absence, so only its distances depend on the timeline.
  if (likeness.match != MatchRule::path && likeness.match != MatchRule::automatic)
    likeness.align = Alignment::automatic;
  return {ranking, likeness};
}

SharedProjection Projections::find(const ProjectionKey& key) const {
  const auto found = std::ranges::find(kept_, key, &Kept::first);
  return found == kept_.end() ? nullptr : found->second;
}

void Projections::keep(const ProjectionKey& key, SharedProjection projection) {
  std::erase_if(kept_, [&](const Kept& kept) { return kept.first == key; });
  kept_.emplace_back(key, std::move(projection));
}

void Projections::trim(const UndoableState& state, std::size_t spare) {
  const auto is_spare = [&](const Kept& kept) {
    return kept.first != projection_key(state.view) &&
           std::ranges::none_of(state.snapshots,
                                [&](const Snapshot& snapshot) { return projection_key(snapshot.view) == kept.first; });
  };
  while (std::cmp_greater(std::ranges::count_if(kept_, is_spare), spare))
    kept_.erase(std::ranges::find_if(kept_, is_spare));
}

bool is_workspace(const std::string& path) {
  return ascii_lower(path).ends_with(workspace_extension) || holds_workspace(path);
}

bool holds_workspace(const std::string& path) {
  // Looking into a pipe would take bytes from whoever reads it next.
  if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) return false;
  std::string start(128, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start.starts_with("PK") && start.find(media_type) != std::string::npos;
}

void save_workspace(const Workspace& workspace, const std::map<std::string, std::string>& image_files,
                    const std::string& path, Progress& progress) {
  Projections needed = workspace.projections;
  needed.trim(workspace.state, 0);
  Manifest manifest{workspace_version, workspace.state, needed.options, {}, workspace.warnings, workspace.notes};
  ArchiveWriter archive;
  archive.add_text("mimetype", std::string(media_type), false);
  for (const auto& [key, projection] : needed.all()) {
    archive.add_array(fmt::format("projections/{}.f32", manifest.projection_keys.size()), projection->points);
    archive.add_array(fmt::format("projections/{}.u32", manifest.projection_keys.size()), projection->clusters);
    manifest.projection_keys.push_back(key);
  }
  const nlohmann::json json = Fields::write(manifest);
  require_readable(json, *workspace.dataset, path);
  archive.add_text("workspace.json", print_json(json, 1));
  add_dataset(archive, *workspace.dataset, image_files);
  archive.write(path, progress);
}

Workspace load_workspace(const std::string& path, Progress& progress) try {
  ArchiveReader archive(path, progress);
  Manifest manifest = read_manifest(archive, path);
  Dataset dataset = read_dataset(archive);
  forget_base_folders(manifest.state, dataset);
  forget_uncarried_folders(manifest.state, dataset);
  dataset.folder = folder_of(path);
  Workspace workspace{.dataset = std::make_shared<const Dataset>(std::move(dataset)),
                      .state = std::move(manifest.state),
                      .warnings = std::move(manifest.warnings),
                      .notes = std::move(manifest.notes),
                      .fingerprint = archive.fingerprint()};
  require_fit(workspace.state, *workspace.dataset);
  if (manifest.version < 3) finish_upgrade(workspace.dataset, manifest.numbered_splits, workspace.state);
  workspace.projections.options = manifest.projection_options;
  for (std::size_t index = 0; index < manifest.projection_keys.size(); ++index) {
    workspace.projections.keep(manifest.projection_keys[index], std::make_shared<const Projection>(read_projection(
                                                                    archive, index, workspace.dataset->item_count())));
  }
  return workspace;
} catch (const Damage& damage) {
  refuse_damaged(path, damage);
}

WorkspaceOutline outline_of_workspace(const std::string& path) try {
  Progress unwatched;
  ArchiveReader archive(path, unwatched);
  return {read_manifest(archive, path).state.snapshots, archive.fingerprint()};
} catch (const Damage& damage) {
  refuse_damaged(path, damage);
}

}  // namespace rankscope
