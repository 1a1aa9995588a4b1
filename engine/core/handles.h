#pragma once

#include <cstdio>
#include <memory>
#include <string>

#include <glib.h>
#include <sys/mman.h>

namespace rankscope {

// Owners of what the C libraries hand out.

// Takes over a text that GLib has made.
inline std::string glib_text(gchar* text) { return std::unique_ptr<gchar, decltype(&g_free)>(text, g_free).get(); }

struct CloseStream {
  void operator()(std::FILE* stream) const { std::fclose(stream); }
};
using Stream = std::unique_ptr<std::FILE, CloseStream>;

// A file that is never on a disk.
inline Stream memory_file() {
  Stream file(fdopen(memfd_create("rankscope", MFD_CLOEXEC), "w+b"));
  if (!file) throw std::bad_alloc();
  return file;
}

}  // namespace rankscope
