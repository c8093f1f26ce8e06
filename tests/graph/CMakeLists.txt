wdmplan_test(graph connectivity_test.cpp flow_decomposition_test.cpp paths_test.cpp reach_test.cpp)
