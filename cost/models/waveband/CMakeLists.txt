wdmplan_folder(bill.cpp catalog.hpp ledger.cpp problem.cpp)
