wdmplan_folder(bill.cpp catalog.hpp evaluator.cpp problem.cpp)
