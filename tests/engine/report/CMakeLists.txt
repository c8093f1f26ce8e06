wdmplan_test_folder(report_test.cpp)
