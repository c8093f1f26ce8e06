wdmplan_test_folder(sweep_test.cpp)
