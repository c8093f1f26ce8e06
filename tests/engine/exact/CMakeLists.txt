wdmplan_test_folder(
  cases.hpp
  dear_oadm_test.cpp
  formulation_test.cpp
  library_cplex_test.cpp
  solvers_test.cpp)
