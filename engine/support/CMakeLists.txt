wdmplan_folder(
  csv_writer.cpp
  input_error.hpp
  json_writer.cpp
  limits.hpp
  named.hpp
  number.cpp
  output_file.cpp
  text.cpp
  wording.cpp
  workshop.cpp
  LIBRARIES Iconv::Iconv)
