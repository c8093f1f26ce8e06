#pragma once

#include <deque>
#include <map>

#include "engine/formats/recognise.hpp"

namespace wdmplan {

/// A file in any supported format.
struct InputFile {
  /// In the shape of a scenario. For another tool's file it is an empty map, and `import` has all.
  Document document;
  formats::Import import;
  /// If false, the file has no more than a network and raw traffic volumes.
  bool is_scenario = false;
};

/// The files of one scenario. Each is recognised by its content and read once, so it may be a
/// pipe. References to them hold as long as this object.
class InputFiles {
 public:
  explicit InputFiles(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  /// Opens a file as a scenario. A bare network file gives the scenario `network: FILE`.
  Document open_scenario(const std::string& path);
  /// Returns the file that a scenario's `network` names, or null if the network is inline. `depth`
  /// counts the files that led here, to detect files that refer to each other. A workbook's
  /// demand sheet is read only if the scenario takes its demands from there.
  const InputFile* network_file(const Value& scenario, int depth);
  /// Returns the file that a `demands` value names, directly or by its key `file`.
  const InputFile& demands_file(const Value& demands, int depth);

 private:
  struct Request {
    std::string path;
    std::string nodes_path;
    formats::ReadOptions options;

    friend bool operator==(const Request&, const Request&) = default;
  };

  static std::optional<Request> network_request(const Value& network, int depth);
  const formats::Content& content_of(const std::string& path);
  const InputFile& open(Request request);
  InputFile read(const Request& request);

  Diagnostics& diagnostics_;
  std::map<std::string, formats::Content> contents_;
  std::deque<std::pair<Request, InputFile>> files_;
};

}  // namespace wdmplan
