wdmplan_folder(backbone.cpp cut_table.cpp fit_flow.cpp lower_bound.cpp sizing.cpp solve.cpp)
