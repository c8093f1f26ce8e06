wdmplan_test(heuristics
  constructive_test.cpp
  line_test.cpp
  look_ahead_test.cpp
  lower_bound_test.cpp
  search_test.cpp
  sizing_test.cpp)
target_link_libraries(heuristics_tests PRIVATE hwy::hwy)
