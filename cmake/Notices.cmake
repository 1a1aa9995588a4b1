# Installs the notices of what is compiled in, as Debian's packages have them; see NOTICES.md. Other systems keep them
# elsewhere, and get none. The rest of the arguments go to install().
function(rankscope_install_notices destination)
  set(packages iso-codes libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev libcli11-dev libfast-float-dev
    libfmt-dev libglm-dev libhwy-dev nlohmann-json3-dev python3-glad)
  if(RANKSCOPE_WINDOW)
    list(APPEND packages libimgui-dev)
  endif()
  if(RANKSCOPE_GLFW_HAS_WAYLAND)
    list(APPEND packages wayland-protocols)
  endif()
  foreach(package IN LISTS packages)
    rankscope_install_notice(/usr/share/doc/${package}/copyright ${package} ${destination} ${ARGN})
  endforeach()
  rankscope_install_notice(/usr/share/common-licenses/Apache-2.0 Apache-2.0 ${destination} ${ARGN})
endfunction()

function(rankscope_install_notice file name destination)
  if(EXISTS "${file}")
    file(REAL_PATH ${file} file)
    install(FILES ${file} DESTINATION ${destination} RENAME ${name}.txt ${ARGN})
  endif()
endfunction()
