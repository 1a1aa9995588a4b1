#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/import/context.h"

struct zip;

namespace rankscope::importing {

bool is_zip(std::string_view bytes);

// Reads the members of a zip file in memory. All of them together may unpack to no more than the limits allow.
class ZipArchive {
 public:
  // The bytes must outlive the archive.
  ZipArchive(std::string_view bytes, std::string file, const Context& context);

  const std::string& file() const { return file_; }
  bool has(const std::string& name) const;
  // Largest first.
  std::vector<std::string> names_by_size() const;
  std::string read(const std::string& name, std::size_t limit);

 private:
  [[noreturn]] void fail(std::string_view reason) const;

  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::string file_;
  const Context& context_;
  std::size_t unpacked_limit_;
  std::size_t unpacked_bytes_ = 0;
};

}  // namespace rankscope::importing
