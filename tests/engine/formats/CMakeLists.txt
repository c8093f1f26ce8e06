wdmplan_test_folder(
  formats.hpp
  graphs_test.cpp
  limits_test.cpp
  same_network_test.cpp
  sndlib_test.cpp
  tables_test.cpp
  workbook.hpp)
