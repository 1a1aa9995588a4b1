rankscope_engine_library(style
  SOURCES label_space.cpp legend.cpp numbers.cpp theme.cpp time_words.cpp
  USES core data scene state text)
