wdmplan_test_folder(
  growth_commands_test.cpp
  outputs_test.cpp
  program.hpp
  program_test.cpp
  slurm_commands_test.cpp
  solver_commands_test.cpp)
