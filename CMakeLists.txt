cmake_minimum_required(VERSION 3.22)
project(wdmplan VERSION 0.1.0 DESCRIPTION "Least-cost DWDM network design" LANGUAGES CXX)

option(WDMPLAN_TESTS "Build the tests" OFF)
option(WDMPLAN_BENCHMARKS "Build the benchmark programs" OFF)
option(WDMPLAN_UNITY "Compile each folder as one unit" ON)
option(WDMPLAN_WERROR "Treat compiler warnings as errors" OFF)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12)
  message(FATAL_ERROR "wdmplan needs GCC 12 or later; this is ${CMAKE_CXX_COMPILER_VERSION}")
endif()

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# The same objects go into the program and into the shared library.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

include(GNUInstallDirs)

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(TBB CONFIG REQUIRED)
find_package(hwy 1.0 CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)

function(wdmplan_warn target)
  # Fused multiply-adds would make a seeded run differ between x86-64 and ARM.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wno-missing-field-initializers -ffp-contract=off
    $<$<BOOL:${WDMPLAN_WERROR}>:-Werror>)
  # GCC 12 raises false alarms of these kinds inside std::string and std::vector.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-array-bounds -Wno-restrict)
  endif()
endfunction()

# What all of the project's code is compiled and linked with.
add_library(wdmplan_common INTERFACE)
target_compile_features(wdmplan_common INTERFACE cxx_std_20)
target_include_directories(wdmplan_common INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(wdmplan_common INTERFACE Boost::headers fmt::fmt TBB::tbb)

# Adds a target that only precompiles the library headers that nearly every file reads.
function(wdmplan_precompiled_headers target)
  file(CONFIGURE OUTPUT ${target}.cpp CONTENT "")
  add_library(${target} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  wdmplan_warn(${target})
  target_link_libraries(${target} PRIVATE wdmplan_common)
  target_precompile_headers(${target} PRIVATE <algorithm> <any> <chrono> <cmath> <filesystem>
    <functional> <map> <memory> <numeric> <optional> <ranges> <set> <span> <sstream> <string>
    <unordered_map> <vector> <fmt/format.h> ${ARGN})
endfunction()
wdmplan_precompiled_headers(wdmplan_headers <tbb/enumerable_thread_specific.h>)

# Compiles the current folder's files as one unit, so that they share their template instances.
#
#   COLD       The code runs once in a command, and is optimised less.
#   ALONE      Files that must each be a unit of their own.
#   LIBRARIES  What the folder needs beyond `wdmplan_common`.
#
# Names in unnamed namespaces must therefore be unique within a folder.
function(wdmplan_folder)
  cmake_parse_arguments(PARSE_ARGV 0 arg COLD "" "ALONE;LIBRARIES")
  set(files ${arg_UNPARSED_ARGUMENTS} ${arg_ALONE})
  if(NOT files MATCHES "[.]cpp")
    return()
  endif()
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  string(MAKE_C_IDENTIFIER wdmplan_${folder}_objects target)
  set(folder_target ${target} PARENT_SCOPE)

  add_library(${target} OBJECT ${files})
  wdmplan_warn(${target})
  target_link_libraries(${target} PRIVATE wdmplan_common ${arg_LIBRARIES})
  target_precompile_headers(${target} REUSE_FROM wdmplan_headers)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${WDMPLAN_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  set_source_files_properties(${arg_ALONE} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  if(arg_COLD)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    set_property(GLOBAL APPEND PROPERTY WDMPLAN_COLD_OBJECTS $<TARGET_OBJECTS:${target}>)
  else()
    set_property(GLOBAL APPEND PROPERTY WDMPLAN_HOT_OBJECTS $<TARGET_OBJECTS:${target}>)
  endif()
  set_property(GLOBAL APPEND PROPERTY WDMPLAN_LIBRARIES ${arg_LIBRARIES})
endfunction()

# Adds a target to link with, which holds every folder that has been added so far. The linker keeps
# the first copy of a template that it meets, so the cold objects come last.
function(wdmplan_layer target)
  get_property(hot GLOBAL PROPERTY WDMPLAN_HOT_OBJECTS)
  get_property(cold GLOBAL PROPERTY WDMPLAN_COLD_OBJECTS)
  get_property(libraries GLOBAL PROPERTY WDMPLAN_LIBRARIES)
  add_library(${target} INTERFACE)
  target_sources(${target} INTERFACE ${hot} ${cold})
  target_link_libraries(${target} INTERFACE wdmplan_common ${libraries})
endfunction()

# A folder may include only the folders that are added before it, here and in each CMakeLists.txt
# below. `./dev lint` checks that.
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
