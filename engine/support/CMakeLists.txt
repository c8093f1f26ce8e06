wdmplan_folder(
  casing.cpp
  csv_writer.cpp
  files_read.cpp
  input_error.hpp
  json_writer.cpp
  limits.hpp
  named.hpp
  number.cpp
  output_file.cpp
  subprocess.cpp
  text.cpp
  unicode.cpp
  warnings.cpp
  wording.cpp
  LIBRARIES Iconv::Iconv ${UTF8PROC_LIBRARY})
