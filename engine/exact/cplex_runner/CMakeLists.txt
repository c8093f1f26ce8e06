add_executable(wdmplan_cplex main.cpp)
wdmplan_warn(wdmplan_cplex)
target_compile_features(wdmplan_cplex PRIVATE cxx_std_20)
target_link_libraries(wdmplan_cplex PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(wdmplan_cplex PROPERTIES
  OUTPUT_NAME wdmplan-cplex RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Builds the runner with a program or library that holds the engine, and copies it beside that
# target, where the engine looks first.
function(wdmplan_with_cplex_runner target)
  add_dependencies(${target} wdmplan_cplex)
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS $<TARGET_FILE:wdmplan_cplex>)
  add_custom_command(TARGET ${target} POST_BUILD VERBATIM
    COMMAND ${CMAKE_COMMAND} -E copy_if_different
      $<TARGET_FILE:wdmplan_cplex> $<TARGET_FILE_DIR:${target}>)
endfunction()
