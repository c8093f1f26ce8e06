wdmplan_folder(
  detour.hpp
  diagnosis.cpp
  initial_routes.cpp
  neighbourhood.hpp
  solve.hpp
  translation.cpp
  two_layer_routing.hpp)
