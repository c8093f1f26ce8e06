wdmplan_folder(blueprint.hpp optical_ledger.cpp optical_problem.cpp overlay_ledger.hpp transit.cpp)
