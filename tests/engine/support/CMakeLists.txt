wdmplan_test_folder(json_writer_test.cpp output_file_test.cpp text_test.cpp warnings_test.cpp)
