# For find_package(stowkit), which gives the target stowkit::stowkit.
# The library is static, so what it links must be found too. The function keeps those variables to itself.
function(stowkit_find_dependencies)
  if(NOT TARGET stowkit_dependencies)
    include(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/dependencies.cmake)
  endif()
endfunction()

stowkit_find_dependencies()
include(${CMAKE_CURRENT_LIST_DIR}/stowkit-targets.cmake)
