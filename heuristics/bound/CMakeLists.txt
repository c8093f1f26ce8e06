wdmplan_folder(
  cuts.cpp
  fiber_bound.cpp
  fibers_only.hpp
  link_subproblem.cpp
  lower_bound.cpp
  relaxation.cpp
  volume.hpp)
