# A user's project, built against an installed stowkit. Never edit it to make it pass.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(stowkit 0.1 REQUIRED)
add_executable(consumer program.cpp)
target_link_libraries(consumer PRIVATE stowkit::stowkit)
