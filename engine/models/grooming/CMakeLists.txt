wdmplan_folder(check.cpp formulation.cpp keys.cpp model.cpp)
