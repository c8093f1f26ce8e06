#pragma once

#include <functional>
#include <iosfwd>
#include <string>

namespace wdmplan {

/// The destination of a command's result: a file, a device, a pipe, or "-" for standard output.
///
/// A regular file is replaced atomically: it is written as a temporary file (a draft) and renamed.
/// A symbolic link is kept, and the file that it points to keeps its permissions.
class OutputFile {
 public:
  using Writer = std::function<void(std::ostream&)>;

  /// Checks that the path can be written, so that no long run is wasted, and throws InputError if
  /// not. Creates nothing on disk.
  explicit OutputFile(std::string path);

  [[nodiscard]] bool is_standard_output() const { return path_ == "-" || path_ == "/dev/stdout"; }

  /// Throws InputError if writing fails, as on a full disk.
  void write(const Writer& writer) const;

  /// Removes the drafts that killed programs left in a folder. No program may be writing there.
  static void remove_drafts(const std::string& folder);

 private:
  std::string path_;
};

}  // namespace wdmplan
