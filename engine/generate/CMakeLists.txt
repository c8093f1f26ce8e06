wdmplan_folder(COLD demands.cpp fiber_routes.cpp gabriel.cpp services.cpp)
