wdmplan_folder(solve.cpp)
