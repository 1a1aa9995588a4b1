#include "engine/model/pictures.h"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/text/search.h"

namespace rankscope {
namespace {

namespace fs = std::filesystem;

constexpr int longest_logo_side = 384;

// So that "real-madrid.png" serves "Real Madrid".
std::string file_key(const std::string& name) {
  std::string key = fold_for_search(name);
  std::erase_if(key, [](unsigned char character) { return character < 128 && std::isalnum(character) == 0; });
  return key;
}

std::vector<std::string> paths_in_column(const Attribute& column, const std::vector<std::uint32_t>& owner_of_entry,
                                         std::size_t owners, const fs::path& base) {
  std::vector<std::string> paths(owners);
  for (std::size_t entry = 0; entry < column.codes.size(); ++entry) {
    std::string& path = paths[owner_of_entry[entry]];
    if (path.empty() && column.codes[entry] != Attribute::missing) path = base / column.values[column.codes[entry]];
  }
  return paths;
}

}  // namespace

Pictures::Pictures(const Dataset& dataset, const PictureOptions& options) : carried_(dataset.image_files) {
  const std::vector<std::string> columns = dataset.attribute_names();
  const auto paths_from = [&](const std::string& source, const std::vector<std::uint32_t>& owner_of_entry,
                              const std::vector<std::string>& names,
                              std::string_view kind) -> std::vector<std::string> {
    if (source.empty()) return {};
    const auto column = find_name(columns, source);
    return column ? paths_in_column(dataset.attributes[*column], owner_of_entry, names.size(), options.base_folder)
                  : match_folder(source, names, kind);
  };
  logo_paths_ = paths_from(options.logos, dataset.entry_item, dataset.item_names, "an item");
  step_paths_ = paths_from(options.steps, dataset.entry_step, dataset.step_labels(), "a step");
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
    if (std::find(extensions.begin(), extensions.end(), extension) == extensions.end()) continue;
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

std::shared_ptr<const Image> Pictures::load(const std::vector<std::string>& paths, std::size_t index) const {
  if (paths.empty() || paths[index].empty()) return nullptr;
  const std::lock_guard lock(*mutex_);
  const auto [image, is_new] = images_.try_emplace(paths[index]);
  try {
    if (is_new)
      image->second =
          std::make_shared<const Image>(decode_image(bytes_of(paths[index]), paths[index], longest_logo_side));
  } catch (const Error& error) {
    problems_.emplace_back(error.what());
  }
  return image->second;
}

std::vector<std::string> Pictures::problems() const {
  const std::lock_guard lock(*mutex_);
  return problems_;
}

std::string Pictures::bytes_of(const std::string& path) const {
  const auto carried = carried_.find(path);
  return carried != carried_.end() ? carried->second : read_image_file(path);
}

void Pictures::collect_files(std::map<std::string, std::string>& files) const {
  for (const std::vector<std::string>* const paths : {&logo_paths_, &step_paths_}) {
    for (std::size_t index = 0; index < paths->size(); ++index) {
      const std::string& path = (*paths)[index];
      if (!files.contains(path) && load(*paths, index)) files[path] = bytes_of(path);
    }
  }
}

std::vector<std::string> Pictures::files_on_disk() const {
  std::vector<std::string> files;
  const auto is_on_disk = [&](const std::string& path) { return !path.empty() && !carried_.contains(path); };
  std::ranges::copy_if(logo_paths_, std::back_inserter(files), is_on_disk);
  std::ranges::copy_if(step_paths_, std::back_inserter(files), is_on_disk);
  return files;
}

std::vector<PictureOptions> picture_options_in(const UndoableState& state) {
  std::vector<PictureOptions> distinct = {state.view.pictures};
  for (const Snapshot& snapshot : state.snapshots) {
    if (std::ranges::find(distinct, snapshot.view.pictures) == distinct.end())
      distinct.push_back(snapshot.view.pictures);
  }
  return distinct;
}

std::map<std::string, std::string> image_files_of(const Dataset& dataset, const UndoableState& state) {
  std::map<std::string, std::string> files;
  for (const PictureOptions& options : picture_options_in(state)) Pictures(dataset, options).collect_files(files);
  return files;
}

std::shared_ptr<const Pictures> pictures_of(Model& model, const PictureOptions& options) {
  static constexpr Memo<PictureOptions, Pictures> memo;
  return model.memos().get(memo, options, [&] { return Pictures(model.dataset(), options); });
}

}  // namespace rankscope
