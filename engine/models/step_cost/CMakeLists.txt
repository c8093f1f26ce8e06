wdmplan_folder(check.cpp facts.cpp formulation.cpp keys.cpp model.cpp)
