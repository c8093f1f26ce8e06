wdmplan_folder(
  bill.cpp
  catalog.hpp
  mixer.cpp
  multi_hop_evaluator.cpp
  opaque_evaluator.cpp
  problem.cpp)
