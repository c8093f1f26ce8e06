#pragma once

#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <string>
#include <string_view>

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

  [[nodiscard]] const std::string& path() const { return path_; }
  /// Tests whether both lead to the same file, even if it does not exist yet.
  [[nodiscard]] bool is_same_as(const OutputFile& other) const;

  /// Throws InputError if writing fails, as on a full disk.
  void write(const Writer& writer) const;

  /// Removes the drafts that killed programs left in a folder. No program may be writing there.
  static void remove_drafts(const std::string& folder);

 private:
  std::string path_;
};

/// Returns what follows the last dot of a file's name, in lower case; or nothing.
std::string ending_of(const std::string& path);

/// Throws InputError if the name ends like a well-known format that is not among `endings`. The
/// message ends with `content`, which says what is written and how to name it.
void refuse_false_ending(const std::string& path, std::initializer_list<std::string_view> endings,
                         std::string_view content);

/// Does the same for a plan file.
void refuse_false_plan_ending(const std::string& path);

}  // namespace wdmplan
