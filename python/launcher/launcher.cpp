// The package's bin/rankscope, which loads the program as a library that keeps its symbols to itself.
//
// A wheel has its own libpng, Cairo and GLib. If an executable needed them, they would stand in for the system's in
// every plugin of the process. libdecor refuses its plugins for that, and a window on GNOME then has no title bar.

#include <cstdio>
#include <cstdlib>

#include <dlfcn.h>

int main(int argc, char** argv) {
  void* const program = dlopen("$ORIGIN/../" RANKSCOPE_PROGRAM_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
  void* const entry = program != nullptr ? dlsym(program, "main") : nullptr;
  if (entry == nullptr) {
    std::fprintf(stderr, "rankscope: cannot start: %s\n", dlerror());
    return EXIT_FAILURE;
  }
  return reinterpret_cast<int (*)(int, char**)>(entry)(argc, argv);
}
