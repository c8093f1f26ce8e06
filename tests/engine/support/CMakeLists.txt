wdmplan_test_folder(output_file_test.cpp text_test.cpp warnings_test.cpp)
