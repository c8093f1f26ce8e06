wdmplan_folder(
  model.cpp
  plan.cpp
  plan_view.hpp
  scenario.hpp
  segment.hpp
  violation.cpp
  vocabulary.hpp)
