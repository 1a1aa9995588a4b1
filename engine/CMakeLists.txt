add_subdirectory(core)
add_subdirectory(data)
add_subdirectory(import)
add_subdirectory(analysis)
