wdmplan_folder(check.cpp design_io.cpp optical_rows.cpp trunks.cpp view.cpp)
