#pragma once

#include <map>

#include "engine/io/value.hpp"

namespace wdmplan {

/// A file in any supported format, in the shape of a scenario.
struct InputFile {
  Document document;
  /// Otherwise it has no more than a `network` and a `demands` list of raw traffic volumes.
  bool is_scenario = false;
};

/// The files of one scenario. Each is recognised by its content and read once, so it may be a
/// pipe. References to them hold as long as this object.
class InputFiles {
 public:
  explicit InputFiles(Remarks& remarks) : remarks_(remarks) {}

  const InputFile& open(const std::string& path);
  /// Opens the file that a value names. `depth` counts the files that led here, to stop circles.
  const InputFile& open(const Value& reference, int depth);
  /// The file that a scenario's `network` names, or null if the network is inline.
  const InputFile* network_file(const Value& scenario, int depth);

 private:
  Remarks& remarks_;
  std::map<std::string, InputFile> files_;
};

}  // namespace wdmplan
