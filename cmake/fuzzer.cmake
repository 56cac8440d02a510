# The program that scripts/fuzz runs. It holds only the folders that reading, checking and drawing need.
set(source ${PROJECT_SOURCE_DIR}/src)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS
     ${source}/batch/input/*.cpp ${source}/check/*.cpp ${source}/flat/*.cpp ${source}/geometry/*.cpp ${source}/io/*.cpp ${source}/model/*.cpp
     ${source}/report/*.cpp ${source}/mip/solution_reader.cpp tests/fuzz/libfuzzer/*.cpp tests/fuzz/targets.cpp)
add_executable(stowkit_fuzzer ${sources})
target_include_directories(stowkit_fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/include ${source} ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(stowkit_fuzzer PRIVATE stowkit_dependencies)
target_link_options(stowkit_fuzzer PRIVATE -fsanitize=fuzzer)
stowkit_unite_by_folder(stowkit_fuzzer)
target_sources(stowkit_fuzzer PRIVATE ${stowkit_viewer_source})
