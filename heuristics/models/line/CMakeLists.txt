wdmplan_folder(
  hut_moves.cpp
  hut_selection.cpp
  line_editor.cpp
  lower_bound.cpp
  path_design.cpp
  solve.cpp
  workspace.cpp)
