wdmplan_test_folder(verify_test.cpp)
