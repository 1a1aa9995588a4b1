rankscope_tests(charts
  SOURCES
    animation_test.cpp
    axes_test.cpp
    colorslope_test.cpp
    controllers_test.cpp
    crowd_test.cpp
    ensemble_test.cpp
    gap_chart_test.cpp
    labels_test.cpp
    numbers_test.cpp
    overview_test.cpp patterns_chart_test.cpp
    projection_chart_test.cpp
    selection_sums_test.cpp
    subjects_test.cpp
    table_test.cpp
    worker_test.cpp
  LINK rankscope_charts rankscope_session)
