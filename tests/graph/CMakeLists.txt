wdmplan_test(graph connectivity_test.cpp paths_test.cpp)
