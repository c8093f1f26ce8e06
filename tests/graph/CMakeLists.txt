wdmplan_test_program(graph)
wdmplan_test_folder(
  connectivity_test.cpp
  constraints_test.cpp
  flow_decomposition_test.cpp
  paths_test.cpp
  reach_test.cpp
  shared_search_test.cpp)
