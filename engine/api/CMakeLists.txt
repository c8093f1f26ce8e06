# One shared library holds the whole engine, so a program that uses it needs no other package.
add_library(wdmplan_api SHARED plan.cpp scenario.cpp)
add_library(wdmplan::wdmplan ALIAS wdmplan_api)
target_compile_features(wdmplan_api PUBLIC cxx_std_17 PRIVATE cxx_std_20)
wdmplan_warn(wdmplan_api)
target_include_directories(wdmplan_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(wdmplan_api PRIVATE wdmplan_engine)
wdmplan_with_cplex_runner(wdmplan_api)
target_link_options(wdmplan_api PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(wdmplan_api PROPERTIES
  OUTPUT_NAME wdmplan EXPORT_NAME wdmplan VERSION ${PROJECT_VERSION} SOVERSION 0)
