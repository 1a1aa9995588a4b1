#pragma once

namespace rankscope {

// Under a limit on memory, makes the most of it, and turns a library's crash for want of more into an error message and
// status 1. Without one it does nothing. It changes the whole process, so it is for main() alone.
void prepare_for_tight_memory();

}  // namespace rankscope
