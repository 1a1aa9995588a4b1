#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "engine/import/context.h"

struct zip;

namespace rankscope::importing {

bool is_zip(std::string_view bytes);

// Reads the members of a zip file in memory. All of them together may unpack to no more than the limits allow;
// one that is read again counts once. Names match in any case, and with either kind of slash.
class ZipArchive {
 public:
  // The bytes must outlive the archive.
  ZipArchive(std::string_view bytes, std::string file, const Context& context);

  const std::string& file() const { return file_; }
  bool has(const std::string& name) const { return locate(name).has_value(); }
  // (size, name), largest first. The names have forward slashes.
  std::vector<std::pair<std::uint64_t, std::string>> members_by_size() const;
  std::string read(const std::string& name, std::size_t limit);

 private:
  [[noreturn]] void fail(std::string_view reason) const;
  std::optional<std::uint64_t> locate(const std::string& name) const;

  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::string file_;
  const Context& context_;
  std::size_t unpacked_limit_;
  std::size_t unpacked_bytes_ = 0;
  std::map<std::string, std::uint64_t> member_of_name_;
  std::set<std::uint64_t> counted_members_;
};

}  // namespace rankscope::importing
