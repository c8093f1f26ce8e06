wdmplan_folder(backbone.cpp lower_bound.cpp solve.cpp)
