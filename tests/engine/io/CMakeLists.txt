wdmplan_test_folder(
  plan_file_test.cpp
  scenario_reader_test.cpp
  start_reader_test.cpp
  traffic_test.cpp
  two_layer_start_test.cpp)
