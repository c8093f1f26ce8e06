wdmplan_test_program(cost)
wdmplan_test_folder(money_test.cpp unrouted_diagnosis_test.cpp)
add_subdirectory(models)
