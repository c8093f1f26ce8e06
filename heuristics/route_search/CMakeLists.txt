wdmplan_folder(
  neighbourhood_chain.hpp
  one_layer.hpp
  path_pool.hpp
  route_neighbourhood.hpp
  ruin_and_recreate.hpp
  state.hpp)
