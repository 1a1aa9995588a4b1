rankscope_engine_library(style
  SOURCES eras.cpp label_space.cpp legend.cpp numbers.cpp theme.cpp time_words.cpp
  USES core data scene state text)
