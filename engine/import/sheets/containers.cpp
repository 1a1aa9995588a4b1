#include "engine/import/sheets/containers.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include <fmt/format.h>

#include "engine/core/names.h"
#include "engine/core/ranges.h"
#include "engine/import/cells/vocabulary.h"
#include "engine/import/formats/bytes.h"
#include "engine/import/formats/json/json.h"
#include "engine/import/formats/text/delimited.h"
#include "engine/import/formats/text/encoding.h"
#include "engine/import/records/join.h"

namespace rankscope::importing {
namespace {

void refuse_other_formats(std::string_view bytes, std::string_view file) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> signatures = {{
      {"\xd0\xcf\x11\xe0", "a damaged Excel workbook"},
      {"%PDF-", "a PDF document"},
      {"SQLite format", "an SQLite database"},
      {"\xfd\x37zXZ", "packed with xz"},
      {"\x28\xb5\x2f\xfd", "packed with zstd"},
      {"7z\xbc\xaf", "a 7z archive"},
      {"version https://git-lfs", "a Git LFS pointer, not the data"},
  }};
  if (bytes.starts_with("PAR1\x15")) {
    refuse(
        "{} is a Parquet file. Rankscope's Python package opens it, with rankscope.load(path): see docs/python.md. "
        "Or save the data as CSV, xlsx or ods.",
        file);
  }
  for (const auto& [signature, format] : signatures) {
    if (bytes.starts_with(signature)) refuse("{} is {}. Save the data as CSV, xlsx or ods.", file, format);
  }
  const std::string start = ascii_lower(trim(bytes.substr(0, 200)));
  if (start.starts_with("<!doctype") || start.starts_with("<html") || start.starts_with("<?xml") ||
      start.starts_with("<table")) {
    refuse("{} is a web page or XML, not a table. Save the data as CSV, xlsx or ods.", file);
  }
}

// Text copied from a chat or a README comes between lines of ```. They are blanked, so that lines keep their numbers.
void blank_code_fence(std::string& text) {
  if (!text.starts_with("```")) return;
  text.erase(0, text.find_first_of("\r\n"));
  if (trim(text).ends_with("```")) text.erase(text.rfind("```"));
}

// The cells of delimited text or JSON. Throws, naming the format, for a file that is neither.
Grid read_text_grid(std::string bytes, const std::string& file, const Context& context) {
  refuse_other_formats(bytes, file);
  std::string text = decode_text(std::move(bytes), file, context);
  blank_code_fence(text);
  if (!context.options.delimiter && looks_like_json(text)) return read_json(text, file, context);
  context.decide("format", "delimited text");
  return read_delimited(std::move(text), file, context);
}

bool has_extension(const std::string& name, std::string_view extensions) {
  return is_one_of(ascii_lower(std::filesystem::path(name).extension().string()), extensions);
}

// A download often comes with notes, a licence and pictures.
bool is_named_like_data(const std::string& name) {
  return has_extension(name, ".csv .tsv .tab .txt .dat .json .jsonl .xlsx .xlsm .xls .ods .gz") &&
         !names_prose(file_stem(name));
}

class MemberReader {
 public:
  MemberReader(ZipArchive& archive, const TakePart& take, const Context& context)
      : archive_(archive), take_(take), context_(context) {
    for (const auto& [size, name] : archive.members_by_size()) {
      if (name.ends_with('/') || name.starts_with("__MACOSX/")) continue;
      names_.push_back(name);
      shown_.push_back(clean_text(name));
      if (is_named_like_data(shown_.back())) tables_.push_back(names_.size() - 1);
    }
    if (names_.empty()) refuse("{} is an empty archive.", archive.file());
    if (tables_.empty()) tables_ = {0};
  }

  // The member that --sheet names; or else those that are named after steps; or else the largest table.
  void read() {
    const std::optional<std::string>& wanted = context_.options.sheet;
    const bool is_named = wanted && find_name(shown_, *wanted);
    // The sheets of a workbook that is alone in the archive are the archive's.
    const bool passes_sheet_on =
        !is_named && tables_.size() == 1 && has_extension(shown_[tables_[0]], ".xlsx .xlsm .xls .ods");
    if (!passes_sheet_on && context_.report.sheets.empty()) context_.report.sheets = shown_;
    if (passes_sheet_on) return read_member(tables_[0], std::nullopt, context_);
    if (wanted && (is_named || wanted != all_sheets))
      return read_member(require_name(shown_, *wanted, "file", "--sheet"), std::nullopt, without_sheet_);

    std::vector<std::size_t> by_name = tables_;
    std::ranges::sort(by_name, {}, [&](std::size_t index) { return shown_[index]; });
    std::vector<std::string> stems = mapped(by_name, [&](std::size_t index) { return file_stem(shown_[index]); });
    const std::vector<std::optional<FileLabel>> labels = label_sheets(stems, wanted.has_value());
    const bool are_steps = labels[std::ranges::find(by_name, tables_[0]) - by_name.begin()].has_value();
    std::vector<std::string> unread;
    for (std::size_t at = 0; at < by_name.size(); ++at) {
      if (are_steps ? labels[at].has_value() : by_name[at] == tables_[0]) {
        read_member(by_name[at], labels[at], without_sheet_);
      } else {
        unread.push_back(shown_[by_name[at]]);
      }
    }
    if (unread.empty()) return;
    const std::vector<std::string> flags = offer_sheets(unread, "file", context_);
    context_.note("{} also holds {}. To read another file, use {}", archive_.file(), list_names(unread, 6), flags[0]);
  }

 private:
  void read_member(std::size_t index, const std::optional<FileLabel>& label, const Context& context) {
    context.decide("member", label ? "one for each step or source" : shown_[index]);
    const std::string file = label ? fmt::format("{} ({})", archive_.file(), shown_[index]) : archive_.file();
    const TakePart take = [&](Grid grid, const std::optional<FileLabel>& sheet) {
      take_(std::move(grid), !label ? sheet : sheet ? label_within(*label, *sheet) : label);
    };
    read_parts(archive_.read(names_[index], context.limits.file_bytes), file, take, context, true);
  }

  ZipArchive& archive_;
  const TakePart& take_;
  const Context& context_;
  const ImportOptions own_options_ = context_.with(&ImportOptions::sheet, std::nullopt);
  const Context without_sheet_ = context_.under(own_options_, context_.report);
  std::vector<std::string> names_;  // largest first
  std::vector<std::string> shown_;
  std::vector<std::size_t> tables_;
};

}  // namespace

void read_parts(std::string bytes, const std::string& file, const TakePart& take, const Context& context,
                bool is_member) {
  check_limit(bytes.size(), context.limits.file_bytes, file, "bytes");
  if (is_gzip(bytes)) {
    context.decide("compression", "gzip");
    bytes = gunzip(bytes, file, context);
  }
  if (is_compound_file(bytes)) return read_sheets(*open_xls(bytes, file, context), file, take, context);
  if (!is_zip(bytes)) return take(read_text_grid(std::move(bytes), file, context), std::nullopt);
  ZipArchive archive(bytes, file, context);
  if (archive.has("workspace.json") && archive.has("mimetype"))
    refuse("{} is a workspace. Open it alone, from a file of its own.", file);
  if (const std::unique_ptr<Workbook> workbook = open_workbook(archive, context))
    return read_sheets(*workbook, file, take, context);
  if (is_member) refuse("{} holds another zip file. Unpack it first.", file);
  MemberReader(archive, take, context).read();
}

}  // namespace rankscope::importing
