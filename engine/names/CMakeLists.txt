set(places ${CMAKE_CURRENT_BINARY_DIR}/places.cpp)
add_custom_command(OUTPUT ${places}
  COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/make_places.py ${iso_codes_PREFIX} ${places}
  DEPENDS make_places.py
  COMMENT "Listing the places of iso-codes")

rankscope_engine_library(names
  GENERATED ${places}
  USES core)
