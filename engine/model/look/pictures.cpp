#include "engine/model/look/pictures.h"

#include <algorithm>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/text/search.h"

namespace rankscope {
namespace {

namespace fs = std::filesystem;

// So that "real-madrid.png" serves "Real Madrid".
std::string file_key(const std::string& name) {
  std::string key = fold_for_search(name);
  std::erase_if(key, [](unsigned char character) { return character < 128 && std::isalnum(character) == 0; });
  return key;
}

std::vector<std::string> paths_in_column(const Attribute& column, const std::vector<std::uint32_t>& owner_of_entry,
                                         std::size_t owners) {
  std::vector<std::string> paths(owners);
  for (std::size_t entry = 0; entry < column.codes.size(); ++entry) {
    std::string& path = paths[owner_of_entry[entry]];
    if (path.empty() && column.codes[entry] != Attribute::missing) path = column.values[column.codes[entry]];
  }
  return paths;
}

// Empty if it cannot be followed.
fs::path real_path(const fs::path& path) {
  std::error_code ignored;
  const fs::path real = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  return real.has_filename() ? real : real.parent_path();
}

bool lies_in(const fs::path& file, const fs::path& folder) {
  return !folder.empty() && std::ranges::mismatch(file, folder).in2 == folder.end();
}

}  // namespace

Pictures::Pictures(const Dataset& dataset, const PictureOptions& options) : carried_(dataset.image_files) {
  folders_.push_back(real_path(dataset.folder.empty() ? "." : dataset.folder));
  if (!options.base_folder.empty()) folders_.push_back(real_path(options.base_folder));
  const std::vector<std::string> columns = dataset.attribute_names();
  const auto files_from = [&](const std::string& source, const std::vector<std::uint32_t>& owner_of_entry,
                              const std::vector<std::string>& names, std::string_view kind) -> Files {
    if (source.empty()) return {};
    const auto column = find_name(columns, source);
    if (!column) return {match_folder(source, names, kind)};
    return {paths_in_column(dataset.attributes[*column], owner_of_entry, names.size()), true};
  };
  logos_ = files_from(options.logos, dataset.entry_item, dataset.item_names, "an item");
  step_pictures_ = files_from(options.steps, dataset.entry_step, dataset.step_labels(), "a step");
}

std::vector<std::string> Pictures::match_folder(const std::string& folder, const std::vector<std::string>& names,
                                                std::string_view kind) {
  constexpr std::array<std::string_view, 5> extensions = {".png", ".jpg", ".jpeg", ".gif", ".bmp"};
  std::map<std::string, std::string> files;
  std::error_code error;
  std::vector<fs::path> listing;
  for (const auto& [path, bytes] : carried_) {
    if (fs::path(folder) / fs::path(path).filename() == path) listing.emplace_back(path);
  }
  if (listing.empty()) listing.assign(fs::directory_iterator(folder, error), {});
  for (const fs::path& file : listing) {
    const std::string extension = ascii_lower(file.extension().string());
    if (!contains(extensions, extension)) continue;
    std::string& path = files[file_key(file.stem())];
    path = std::max(path, file.string());  // whatever the order of the listing
  }
  std::vector<std::string> paths;
  for (std::size_t index = 0; index < names.size() && !files.empty(); ++index) {
    const auto file = files.find(file_key(names[index]));
    if (file == files.end()) continue;
    paths.resize(names.size());
    paths[index] = file->second;
  }
  if (error) {
    problems_.push_back(fmt::format("{} is neither a text column nor a folder that can be read", folder));
  } else if (paths.empty()) {
    problems_.push_back(fmt::format("no image in {} is named after {}, such as {}.png", folder, kind, names.front()));
  }
  return paths;
}

std::shared_ptr<const Image> Pictures::load(const Files& files, std::size_t index) const {
  if (files.paths.empty() || files.paths[index].empty()) return nullptr;
  const std::string& path = files.paths[index];
  const std::lock_guard lock(*mutex_);
  const auto [image, is_new] = images_.try_emplace(path);
  try {
    if (is_new)
      image->second =
          std::make_shared<const Image>(decode_image(bytes_of(path, files.is_column), path, longest_logo_side));
  } catch (const Error& error) {
    problems_.emplace_back(error.what());
  }
  return image->second;
}

std::vector<std::string> Pictures::problems() const {
  const std::lock_guard lock(*mutex_);
  return problems_;
}

std::optional<fs::path> Pictures::locate(const std::string& path_in_column) const {
  std::optional<fs::path> found;
  for (const fs::path& start : folders_) {
    const fs::path file = real_path(start / path_in_column);
    if (std::ranges::none_of(folders_, [&](const fs::path& folder) { return lies_in(file, folder); })) continue;
    found = file;
    if (std::error_code ignored; fs::exists(file, ignored)) break;
  }
  return found;
}

std::string Pictures::bytes_of(const std::string& path, bool is_in_column) const {
  if (const auto carried = carried_.find(path); carried != carried_.end()) return carried->second;
  if (const std::optional<fs::path> file = is_in_column ? locate(path) : fs::path(path)) return read_image_file(*file);
  throw Error(
      fmt::format("the image {} is not read, because it is outside the data's folder. To allow that, name its "
                  "folder with --picture-folder",
                  path));
}

std::vector<std::string> Pictures::files_on_disk() const {
  std::vector<std::string> found;
  for (const Files* const files : {&logos_, &step_pictures_}) {
    for (const std::string& path : files->paths) {
      if (path.empty() || carried_.contains(path)) continue;
      if (const std::optional<fs::path> file = files->is_column ? locate(path) : fs::path(path)) found.push_back(*file);
    }
  }
  return found;
}

std::vector<PictureOptions> picture_options_in(const UndoableState& state) {
  std::vector<PictureOptions> distinct = {state.view.pictures};
  for (const Snapshot& snapshot : state.snapshots) {
    if (!contains(distinct, snapshot.view.pictures)) distinct.push_back(snapshot.view.pictures);
  }
  return distinct;
}

std::shared_ptr<const Pictures> pictures_of(Model& model, const PictureOptions& options) {
  static constexpr Memo<PictureOptions, Pictures> memo;
  return model.memos().get(memo, options, [&] { return Pictures(model.dataset(), options); });
}

}  // namespace rankscope
