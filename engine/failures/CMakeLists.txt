wdmplan_folder(analysis.cpp availability.cpp json.cpp table.cpp)
