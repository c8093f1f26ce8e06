#include "engine/support/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "engine/support/input_error.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, int error) {
  throw InputError(path, fmt::format("cannot write: {}", std::strerror(error)));
}

fs::file_status status_of(const std::string& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (!fs::status_known(status)) fail_to_write(path, error.value());
  return status;
}

/// Follows symbolic links. Unlike `fs::canonical`, it also follows one to a file that does not
/// exist yet. `status_of` has already ruled out a cycle of links.
fs::path follow_links(fs::path path) {
  while (fs::is_symlink(path)) path = path.parent_path() / fs::read_symlink(path);
  return path;
}

/// A temporary file beside the target. It is removed unless it is renamed to the target.
class Draft {
 public:
  explicit Draft(const std::string& name) : name_(name), target_(follow_links(name)) {
    static std::atomic<unsigned> serial = 0;
    int file = -1;
    do {
      path_ = target_.parent_path() / fmt::format(".wdmplan-{}-{}.tmp", getpid(), serial++);
      file = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
    } while (file < 0 && errno == EEXIST);
    if (file < 0) fail_to_write(name_, errno);
    close(file);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { unlink(path_.c_str()); }

  [[nodiscard]] const fs::path& path() const { return path_; }

  void replace_target() const {
    if (std::rename(path_.c_str(), target_.c_str()) != 0) fail_to_write(name_, errno);
  }

 private:
  std::string name_;
  fs::path target_;
  fs::path path_;
};

void write_to(std::ostream& out, const std::string& name, const OutputFile::Writer& writer) {
  if (out) writer(out);
  if (!out.flush()) fail_to_write(name, errno);
}

void write_to(const fs::path& path, const std::string& name, const OutputFile::Writer& writer) {
  std::ofstream out(path, std::ios::binary);
  write_to(out, name, writer);
  out.close();
  if (!out) fail_to_write(name, errno);
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (is_standard_output()) return;
  if (path_.empty()) throw InputError("the name of the output file is empty");
  const fs::file_status status = status_of(path_);
  if (fs::is_directory(status)) fail_to_write(path_, EISDIR);
  if (fs::exists(status) && access(path_.c_str(), W_OK) != 0) fail_to_write(path_, errno);
  if (!fs::is_other(status)) {
    const Draft trial(path_);
  }
}

bool OutputFile::is_same_as(const OutputFile& other) const {
  if (is_standard_output() || other.is_standard_output())
    return is_standard_output() == other.is_standard_output();
  std::error_code error;
  if (fs::equivalent(path_, other.path_, error)) return true;
  const auto full = [&error](const std::string& path) {
    return fs::weakly_canonical(fs::absolute(follow_links(path), error), error);
  };
  const fs::path target = full(path_);
  return !target.empty() && target == full(other.path_);
}

void OutputFile::remove_drafts(const std::string& folder) {
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(".wdmplan-") && name.ends_with(".tmp")) fs::remove(entry.path(), error);
  }
}

void OutputFile::write(const Writer& writer) const {
  if (is_standard_output()) return write_to(std::cout, "standard output", writer);
  const fs::file_status status = status_of(path_);
  if (fs::is_other(status)) return write_to(path_, path_, writer);

  const Draft draft(path_);
  std::error_code no_permissions_here;
  if (fs::exists(status)) fs::permissions(draft.path(), status.permissions(), no_permissions_here);
  write_to(draft.path(), path_, writer);
  draft.replace_target();
}

std::string ending_of(const std::string& path) {
  const std::string extension = fs::path(path).extension().string();
  return extension.empty() ? "" : lower_case(extension.substr(1));
}

void refuse_false_ending(const std::string& path, std::initializer_list<std::string_view> endings,
                         std::string_view content) {
  static const Words well_known = split_at(
      "json yaml yml toml xml csv tsv xls xlsx xlsm xlsb ods parquet gml graphml gexf dot n2p "
      "geojson kml kmz shp html htm svg pdf png jpg jpeg doc docx pptx lp mps gz bz2 xz zst zip "
      "tar",
      " ");
  const std::string ending = ending_of(path);
  if (std::ranges::count(well_known, ending) > 0 && std::ranges::count(endings, ending) == 0)
    throw InputError(path,
                     fmt::format("the ending .{} promises another format; {}", ending, content));
}

void refuse_false_plan_ending(const std::string& path) {
  // JSON is valid YAML.
  refuse_false_ending(
      path, {"json", "yaml", "yml"},
      "a plan is JSON, so end the name in .json; pages, maps and tables are reports");
}

}  // namespace wdmplan
