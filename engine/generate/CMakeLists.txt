wdmplan_folder(COLD demands.cpp gabriel.cpp)
