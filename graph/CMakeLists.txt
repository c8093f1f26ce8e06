add_library(wdmplan_graph
  connection.cpp
  connection_list.cpp
  connectivity.cpp
  flow_decomposition.cpp
  graph.cpp
  hop_bounds.cpp
  network.cpp
  reach.cpp
  risk_disjoint.cpp
  shortest_path.cpp
  spanning_forest.cpp
  suurballe.cpp
  yen.cpp)
wdmplan_configure(wdmplan_graph)
target_link_libraries(wdmplan_graph PUBLIC Boost::headers PRIVATE TBB::tbb)
