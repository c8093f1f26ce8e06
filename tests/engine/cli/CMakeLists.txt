wdmplan_test_folder(program.hpp program_test.cpp solver_commands_test.cpp)
