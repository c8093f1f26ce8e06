wdmplan_folder(check.cpp design_io.cpp formulation.cpp model.cpp)
