wdmplan_folder(
  detour.hpp
  layered_space.hpp
  layers.hpp
  reasons.cpp
  seeds.cpp
  solve.hpp
  translation.cpp)
