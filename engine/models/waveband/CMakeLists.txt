wdmplan_folder(check.cpp config.cpp design_io.cpp formulation.cpp model.cpp view.cpp)
