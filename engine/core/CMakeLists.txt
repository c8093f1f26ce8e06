wdmplan_folder(history.cpp model.hpp picture.hpp plan.hpp scenario.hpp violation.cpp vocabulary.hpp)
