wdmplan_folder(model.hpp plan.cpp plan_view.hpp scenario.hpp violation.cpp vocabulary.hpp)
