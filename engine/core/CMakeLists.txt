rankscope_engine_library(core
  PUBLIC fmt::fmt PkgConfig::glib Threads::Threads
  PRIVATE OpenMP::OpenMP_CXX ${CMAKE_DL_LIBS})

file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/rankscope)
file(RELATIVE_PATH from_library ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_DATADIR}/rankscope)
target_compile_definitions(rankscope_core PRIVATE
  RANKSCOPE_DATA_FROM_PROGRAM="${from_program}" RANKSCOPE_DATA_FROM_LIBRARY="${from_library}")
