wdmplan_test_folder(api_test.cpp)
