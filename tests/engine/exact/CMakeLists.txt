wdmplan_test_folder(cases.hpp formulation_test.cpp solvers_test.cpp)
