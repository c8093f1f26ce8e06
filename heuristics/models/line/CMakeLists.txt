wdmplan_folder(
  hut_moves.cpp
  hut_selection.cpp
  lower_bound.cpp
  neighbourhood.cpp
  path_design.cpp
  placement_editor.cpp
  solve.cpp)
