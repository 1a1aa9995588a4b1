#include "engine/session/carried_pictures.h"

#include <set>

#include <fmt/format.h>

#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/export/png.h"
#include "engine/model/look/pictures.h"

namespace rankscope {
namespace {

bool tells_of_folders(const std::filesystem::path& path) {
  return path.is_absolute() || path.string().starts_with('~') || std::ranges::count(path, "..") > 0;
}

// Gives each path that must not be stored a name of its own, and the same one each time.
class StoredNames {
 public:
  explicit StoredNames(const Dataset& dataset) {
    for (const auto& [path, bytes] : dataset.image_files) taken_.insert(std::filesystem::path(path).parent_path());
  }

  std::string of_folder(const std::string& folder) {
    if (!tells_of_folders(folder)) return folder;
    std::string& name = names_[folder];
    for (int number = 1; name.empty(); ++number) {
      const std::string wanted = fmt::format("saved pictures {}", number);
      if (taken_.insert(wanted).second) name = wanted;
    }
    return name;
  }

  std::string of_file(const std::filesystem::path& path) {
    if (!tells_of_folders(path)) return path;
    return std::filesystem::path(of_folder(path.has_parent_path() ? path.parent_path() : path)) / path.filename();
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::string> names_;
};

void rename_in_column(Workspace& workspace, const std::string& column, StoredNames& names) {
  const std::size_t index = *find_name(workspace.dataset->attribute_names(), column);
  if (std::ranges::none_of(workspace.dataset->attributes[index].values, tells_of_folders)) return;
  auto renamed = std::make_shared<Dataset>(*workspace.dataset);
  for (std::string& path : renamed->attributes[index].values) path = names.of_file(path);
  workspace.dataset = std::move(renamed);
}

void add_unused(const Dataset& dataset, std::map<std::string, std::string>& files) {
  for (const auto& [path, bytes] : dataset.image_files) {
    if (files.contains(path) || tells_of_folders(path)) continue;
    try {
      files[path] = encode_png(decode_image(bytes, path, longest_logo_side));
    } catch (const Error&) {
      continue;  // it could never be drawn
    }
  }
}

}  // namespace

CarriedPictures carry_pictures(Workspace& workspace, bool keeps_unused) {
  const std::shared_ptr<const Dataset> dataset = workspace.dataset;
  const std::vector<PictureOptions> all_options = picture_options_in(workspace.state);
  std::vector<PictureOptions> all_stored;
  StoredNames names(*dataset);
  CarriedPictures carried;
  for (const PictureOptions& options : all_options) {
    const Pictures pictures(*dataset, options);
    // Returns the column or folder as it is stored.
    const auto carry = [&](const std::string& source, const Pictures::Files& files) {
      std::string stored = files.is_column ? source : names.of_folder(source);
      if (files.is_column) rename_in_column(workspace, source, names);
      for (std::size_t index = 0; index < files.paths.size(); ++index) {
        const std::shared_ptr<const Image> image = pictures.load(files, index);
        if (!image) continue;
        const std::filesystem::path path = files.paths[index];
        std::string& bytes = carried.files[files.is_column ? names.of_file(path) : (stored / path.filename()).string()];
        if (bytes.empty()) bytes = encode_png(*image);
      }
      return stored;
    };
    all_stored.push_back({carry(options.logos, pictures.logos()), carry(options.steps, pictures.step_pictures())});
    std::ranges::copy(pictures.problems(), std::back_inserter(carried.problems));
  }
  for (ViewState* const view : workspace.state.views())
    view->pictures = all_stored[std::ranges::find(all_options, view->pictures) - all_options.begin()];
  if (keeps_unused) add_unused(*dataset, carried.files);
  return carried;
}

}  // namespace rankscope
