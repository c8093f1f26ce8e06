#pragma once

#include <functional>
#include <iosfwd>
#include <string>

namespace wdmplan {

/// Where a command's result goes: a file, a device, a pipe, or "-" for standard output.
///
/// A regular file appears whole or not at all: it is written under another name and renamed. A
/// symbolic link stays one, and the file that it points to keeps its permissions.
class OutputFile {
 public:
  using Writer = std::function<void(std::ostream&)>;

  /// Throws InputError if the path cannot be written, so that no long run is wasted. It leaves
  /// nothing on disk.
  explicit OutputFile(std::string path);

  [[nodiscard]] bool is_standard_output() const { return path_ == "-" || path_ == "/dev/stdout"; }

  /// Throws InputError if writing fails, as on a full disk.
  void write(const Writer& writer) const;

  /// Removes what killed programs have left half-written in a folder. None may be at work there.
  static void remove_drafts(const std::string& folder);

 private:
  std::string path_;
};

}  // namespace wdmplan
