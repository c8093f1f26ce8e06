wdmplan_folder(check.cpp config.cpp formulation.cpp growth.cpp model.cpp view.cpp)
