wdmplan_test_folder(bill_sites_test.cpp verify_test.cpp)
