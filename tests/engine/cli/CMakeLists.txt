wdmplan_test_folder(
  outputs_test.cpp
  program.hpp
  program_test.cpp
  slurm_commands_test.cpp
  solver_commands_test.cpp)
