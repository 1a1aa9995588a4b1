cmake_minimum_required(VERSION 3.16)
project(nearest LANGUAGES CXX)

find_package(rankscope 0.1 REQUIRED)
add_executable(nearest nearest.cpp)
target_link_libraries(nearest PRIVATE rankscope::rankscope)
