rankscope_engine_library(core
  SOURCES
    counted_set.cpp
    csv_writer.cpp
    item_set.cpp
    job.cpp
    large_buffers.cpp
    names.cpp
    output_file.cpp
    parallel.cpp
    same_file.cpp
    stream_names.cpp
    task_pool.cpp
    text_formats.cpp
  PUBLIC fmt::fmt Threads::Threads
  PRIVATE OpenMP::OpenMP_CXX)
