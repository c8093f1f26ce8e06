wdmplan_folder(
  fibers.cpp
  path_rules.cpp
  pricing.cpp
  routing.cpp
  saturating.hpp
  service_rules.cpp
  verify.cpp)
