wdmplan_folder(check.cpp design_io.cpp optical_rows.cpp service_pools.cpp trunks.cpp view.cpp)
