wdmplan_test_folder(line_test.cpp)
