rankscope_engine_library(charts
  USES core data analysis model options scene state statistics style text)

# These compile as one unit, in half the time. A new view's folder is a unit of its own until it is added here, so it
# rebuilds quickly, and may start as a copy of another with the same file-local names.
set(joined_folders
  charts control dashboard dynamics ensemble flow gap groups intervals overview parts patterns projection shift
  significance slope spells table)
set_target_properties(rankscope_charts PROPERTIES UNITY_BUILD_MODE GROUP)
get_target_property(sources rankscope_charts SOURCES)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  if(group IN_LIST joined_folders)
    set(group joined)
  endif()
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
