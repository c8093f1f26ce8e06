wdmplan_folder(bill.cpp catalog.hpp evaluator.cpp existing_equipment.hpp problem.cpp)
