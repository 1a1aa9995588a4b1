rankscope_engine_library(view_options
  SOURCES
    auto_view.cpp
    filter_options.cpp
    pattern_options.cpp
    picture_options.cpp
    ranking_options.cpp
    start_options.cpp
    step_options.cpp
    view_json.cpp
    view_options.cpp
  USES core data analysis charts model options state)
