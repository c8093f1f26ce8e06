wdmplan_folder(check.cpp design_io.cpp facts.cpp optical_rows.cpp picture.cpp)
