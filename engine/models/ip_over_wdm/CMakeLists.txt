wdmplan_folder(check.cpp config.cpp formulation.cpp model.cpp split_flows.cpp view.cpp)
