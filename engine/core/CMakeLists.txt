rankscope_engine_library(core
  SOURCES
    counted_set.cpp
    csv_writer.cpp
    folder_lock.cpp
    installed_folder.cpp
    item_set.cpp
    job.cpp
    large_buffers.cpp
    memory_limit.cpp
    names.cpp
    output_file.cpp
    parallel.cpp
    same_file.cpp
    stream_names.cpp
    task_pool.cpp
    text_formats.cpp
  PUBLIC fmt::fmt Threads::Threads
  PRIVATE OpenMP::OpenMP_CXX ${CMAKE_DL_LIBS})

file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/rankscope)
file(RELATIVE_PATH from_library ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_DATADIR}/rankscope)
target_compile_definitions(rankscope_core PRIVATE
  RANKSCOPE_DATA_FROM_PROGRAM="${from_program}" RANKSCOPE_DATA_FROM_LIBRARY="${from_library}")
