rankscope_engine_library(export
  SOURCES cairo_page.cpp csv.cpp ffmpeg.cpp frame_files.cpp h264_encoder.cpp mp4.cpp pdf.cpp picture.cpp png.cpp
    png_encoder.cpp reference_picture.cpp svg.cpp vector_page.cpp vector_strands.cpp video.cpp
  USES core data scene text render
  PRIVATE PNG::PNG PkgConfig::openh264 PkgConfig::pango ZLIB::ZLIB)
