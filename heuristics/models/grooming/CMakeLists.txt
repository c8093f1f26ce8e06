wdmplan_folder(lower_bound.cpp opaque_diagnosis.cpp solve.cpp)
