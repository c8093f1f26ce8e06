add_library(wdmplan_graph
  connectivity.cpp
  graph.cpp
  network.cpp)
wdmplan_configure(wdmplan_graph)
target_link_libraries(wdmplan_graph PUBLIC Boost::headers)
