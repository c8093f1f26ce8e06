wdmplan_folder(COLD
  fingerprint.cpp
  folder.cpp
  grid.cpp
  grid_reader.cpp
  outcome.cpp
  results.cpp
  runner.cpp
  slurm.cpp
  LIBRARIES Threads::Threads)
