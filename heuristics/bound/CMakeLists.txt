wdmplan_folder(
  cuts.cpp
  fiber_bound.cpp
  fibers_only.hpp
  link_side.cpp
  lower_bound.cpp
  relaxation.cpp
  volume.hpp)
