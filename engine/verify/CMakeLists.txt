wdmplan_folder(path_rules.cpp pricing.cpp routing.cpp saturating.hpp verify.cpp)
