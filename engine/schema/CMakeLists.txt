wdmplan_folder(
  catalog_fields.cpp
  design_reader.cpp
  existing.cpp
  model_kind.hpp
  name_index.hpp
  plan_writer.cpp
  requirements.cpp)
