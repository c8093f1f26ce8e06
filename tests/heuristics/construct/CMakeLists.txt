wdmplan_test_folder(constructive_test.cpp look_ahead_test.cpp plain_gla.hpp)
