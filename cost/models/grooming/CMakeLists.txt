wdmplan_folder(bill.cpp catalog.hpp chain_ledger.cpp mixer.cpp opaque_ledger.cpp problem.cpp)
