cmake_minimum_required(VERSION 3.22)
project(example LANGUAGES CXX)

if(WDMPLAN_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(wdmplan GIT_REPOSITORY ${WDMPLAN_GIT_URL} GIT_TAG ${WDMPLAN_GIT_TAG})
  FetchContent_MakeAvailable(wdmplan)
else()
  find_package(wdmplan 0.1 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE wdmplan::wdmplan)
