#include "engine/export/frame_files.h"

#include <charconv>
#include <optional>

#include <fmt/format.h>

namespace rankscope {
namespace {

struct NumberField {
  std::size_t begin = 0;
  std::size_t end = 0;
  int digits = 1;
};

// The last %d or %0Nd in the file's own name.
std::optional<NumberField> find_number_field(const std::string& path) {
  const std::size_t begin = path.rfind('%');
  if (begin == std::string::npos || path.find('/', begin) != std::string::npos) return std::nullopt;
  const std::string_view rest = std::string_view(path).substr(begin + 1);
  if (rest.starts_with('d')) return NumberField{begin, begin + 2};
  const bool is_padded = rest.size() > 2 && rest[0] == '0' && rest[1] >= '1' && rest[1] <= '9' && rest[2] == 'd';
  return is_padded ? std::optional(NumberField{begin, begin + 4, rest[1] - '0'}) : std::nullopt;
}

std::string frame_path(const std::string& pattern, std::size_t number) {
  const NumberField field = find_number_field(pattern).value();
  return fmt::format("{}{:0{}}{}", pattern.substr(0, field.begin), number, field.digits, pattern.substr(field.end));
}

// What `name` has where the pattern has its field, or 0. Neither has a folder.
std::size_t number_in_field(const std::string& name, const std::string& pattern) {
  const NumberField field = find_number_field(pattern).value();
  const std::size_t after = pattern.size() - field.end;
  std::size_t number = 0;
  if (name.size() > field.begin + after)
    std::from_chars(name.data() + field.begin, name.data() + name.size() - after, number);
  return number;
}

// Even by a link that leads nowhere.
bool is_name_taken(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(std::filesystem::symlink_status(path, ignored));
}

}  // namespace

bool is_frame_pattern(const std::string& path) { return find_number_field(path).has_value(); }

std::vector<std::string> existing_frames(const std::string& pattern, std::size_t frames) {
  std::vector<std::string> existing;
  const auto try_number = [&](std::size_t number) {
    if (number >= 1 && number <= frames && is_name_taken(frame_path(pattern, number)))
      existing.push_back(frame_path(pattern, number));
  };
  // A long video has millions of names, so they are tried one by one only if the folder cannot be listed.
  const std::filesystem::path path = pattern;
  std::error_code error;
  for (const auto& file : std::filesystem::directory_iterator(path.has_parent_path() ? path.parent_path() : ".", error))
    try_number(number_in_field(file.path().filename(), path.filename()));
  if (error == std::errc::permission_denied) {
    for (std::size_t number = 1; number <= frames; ++number) try_number(number);
  }
  return existing;
}

FrameFiles::~FrameFiles() {
  for (const std::string& path : new_files_) std::remove(path.c_str());
}

void FrameFiles::add(std::string_view bytes) {
  const std::string path = frame_path(pattern_, ++count_);
  if (is_name_taken(path)) {
    OutputFile& file = replacements_.emplace_back(path);
    file.write(bytes);
    file.close();
  } else {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
    new_files_.push_back(path);
  }
}

void FrameFiles::commit() {
  for (OutputFile& file : replacements_) file.commit();
  replacements_.clear();
  new_files_.clear();
}

}  // namespace rankscope
