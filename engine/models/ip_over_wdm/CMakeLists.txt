wdmplan_folder(check.cpp formulation.cpp keys.cpp model.cpp split_flows.cpp)
