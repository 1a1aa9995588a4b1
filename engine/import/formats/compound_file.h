#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): libgsf chooses the name.
struct _GsfInfile;

namespace rankscope::importing {

// The named streams at the top of a compound file ([MS-CFB]) in memory.
class CompoundFile {
 public:
  // The bytes must outlive it.
  CompoundFile(std::string_view bytes, std::string file);

  // Names match in any case.
  bool has(std::string_view name) const { return locate(name).has_value(); }
  std::size_t stream_count() const;
  std::string read(std::string_view name) const;

 private:
  [[noreturn]] void fail() const;
  std::optional<int> locate(std::string_view name) const;

  std::unique_ptr<_GsfInfile, void (*)(void*)> root_;
  std::string file_;
  std::size_t size_;
};

}  // namespace rankscope::importing
