# Highway includes kernel.cpp again for each instruction set.
wdmplan_folder(sweeper-inl.hpp tables.cpp ALONE kernel.cpp LIBRARIES hwy::hwy)
