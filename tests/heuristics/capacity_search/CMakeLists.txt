wdmplan_test_folder(search_test.cpp)
