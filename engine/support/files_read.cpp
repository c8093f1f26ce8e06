#include "engine/support/files_read.hpp"

#include <sys/stat.h>

#include <filesystem>
#include <optional>

#include "engine/support/input_error.hpp"

namespace wdmplan {
namespace {

FilesRead*& list_being_recorded() {
  thread_local FilesRead* list = nullptr;
  return list;
}

/// Returns the device and inode of a regular file. Writing to a pipe or a device replaces nothing.
std::optional<std::pair<std::uint64_t, std::uint64_t>> identity_of(const std::string& path) {
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return std::pair<std::uint64_t, std::uint64_t>(status.st_dev, status.st_ino);
}

}  // namespace

FilesRead::Recorder::Recorder(FilesRead& files)
    : outer_(std::exchange(list_being_recorded(), &files)) {}

FilesRead::Recorder::~Recorder() {
  list_being_recorded() = outer_;
}

void FilesRead::record(const std::string& path) {
  FilesRead* const list = list_being_recorded();
  if (list == nullptr) return;
  std::error_code error;
  if (const auto identity = identity_of(path))
    list->paths_[*identity] = std::filesystem::absolute(path, error).string();
}

void FilesRead::refuse_to_overwrite(const std::string& path, const std::string& cure) const {
  const auto identity = identity_of(path);
  const auto input = identity ? paths_.find(*identity) : paths_.end();
  // The input is looked up again, because a new file can take the inode of a deleted one.
  if (input != paths_.end() && identity_of(input->second) == identity)
    throw InputError(path, "the output would overwrite its own input; " + cure);
}

}  // namespace wdmplan
