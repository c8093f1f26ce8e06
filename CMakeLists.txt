cmake_minimum_required(VERSION 3.22)
project(wdmplan VERSION 0.1.0 DESCRIPTION "Least-cost DWDM network design" LANGUAGES CXX)

option(WDMPLAN_TESTS "Build the tests" OFF)
option(WDMPLAN_BENCHMARKS "Build the benchmark programs" OFF)
option(WDMPLAN_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# The same objects go into the program and into the shared library.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

include(GNUInstallDirs)

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(TBB CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)

function(wdmplan_warn target)
  # Fused multiply-adds would make a seeded run differ between x86-64 and ARM.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers -ffp-contract=off
    $<$<BOOL:${WDMPLAN_WERROR}>:-Werror>)
endfunction()

# Gives a target the project's language level, include root and warnings.
function(wdmplan_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC ${wdmplan_SOURCE_DIR})
  wdmplan_warn(${target})
endfunction()

# The library headers that nearly every file reads. Parsing them once saves a third of the build.
function(wdmplan_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <any> <chrono> <cmath> <functional> <map>
    <memory> <optional> <span> <string> <unordered_map> <vector> ${ARGN})
endfunction()

# Each layer links only to the one before it.
add_subdirectory(graph)
add_subdirectory(cost)
add_subdirectory(heuristics)
add_subdirectory(engine)

if(PROJECT_IS_TOP_LEVEL)
  include(engine/install.cmake)
endif()
if(WDMPLAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(WDMPLAN_BENCHMARKS)
  add_subdirectory(bench)
endif()
