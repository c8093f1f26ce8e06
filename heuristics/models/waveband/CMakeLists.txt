wdmplan_folder(lower_bound.cpp solve.cpp)
