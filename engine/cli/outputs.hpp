#pragma once

#include <string>
#include <vector>

#include "engine/support/files_read.hpp"
#include "engine/support/output_file.hpp"

namespace wdmplan::cli {

/// The output files of a command. It records the files that the command reads while it lives, so
/// create it before reading, and call `refuse_to_overwrite_inputs` before any long work.
class Outputs {
 public:
  /// Throws InputError if the path cannot be written, or leads to another of the outputs. `flag` is
  /// the one that chooses the path.
  OutputFile add(const std::string& path, const std::string& flag = "-o");

  void refuse_to_overwrite_inputs() const;

 private:
  FilesRead inputs_;
  FilesRead::Recorder recorder_{inputs_};
  std::vector<std::pair<OutputFile, std::string>> files_;  ///< Each with its flag.
};

}  // namespace wdmplan::cli
