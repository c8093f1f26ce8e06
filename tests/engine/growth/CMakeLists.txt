wdmplan_test_folder(
  add_demands_test.cpp
  growth_properties_test.cpp
  keep_test.cpp
  plan_diff_test.cpp
  upgrades.hpp)
