wdmplan_test_folder(
  line_fibers_test.cpp
  line_services_test.cpp
  line_test.cpp
  model_properties_test.cpp
  model_rules_test.cpp
  protection_test.cpp
  segments_test.cpp)
