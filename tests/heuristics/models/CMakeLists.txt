wdmplan_test_folder(line_test.cpp sizing_test.cpp)
