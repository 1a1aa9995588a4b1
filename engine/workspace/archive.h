#pragma once

#include <bit>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "engine/core/error.h"
#include "engine/core/progress.h"

struct zip;
struct zip_source;

// The zip container of a workspace.

namespace rankscope {

static_assert(std::endian::native == std::endian::little, "arrays are stored as they lie in memory");

class ArchiveWriter {
 public:
  ArchiveWriter();

  // The array must outlive the writer.
  template <typename Element>
  void add_array(const std::string& name, const std::vector<Element>& array) {
    add_bytes(name, {reinterpret_cast<const char*>(array.data()), array.size() * sizeof(Element)}, true);
  }
  void add_text(const std::string& name, std::string text, bool is_packed = true);
  void write(const std::string& path, Progress& progress);

 private:
  void add_bytes(const std::string& name, std::string_view bytes, bool is_packed);

  std::deque<std::string> texts_;
  std::unique_ptr<zip_source, void (*)(zip_source*)> memory_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

// Every member is checked against its checksum. Failures throw Damage.
class ArchiveReader {
 public:
  ArchiveReader(const std::string& path, Progress& progress);

  // It differs between archives whose contents differ.
  std::uint64_t fingerprint() const { return fingerprint_; }

  std::string read_text(const std::string& name);
  template <typename Element>
  std::vector<Element> read_array(const std::string& name, std::size_t count) {
    if (size_of(name) != count * sizeof(Element)) throw Damage(name + " has the wrong length");
    std::vector<Element> array(count);
    read(name, {reinterpret_cast<char*>(array.data()), count * sizeof(Element)});
    return array;
  }

 private:
  std::size_t size_of(const std::string& name) const;
  void read(const std::string& name, std::span<char> bytes);

  std::unique_ptr<zip, void (*)(zip*)> archive_;
  Progress& progress_;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace rankscope
