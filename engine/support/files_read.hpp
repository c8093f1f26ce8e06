#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>

namespace wdmplan {

/// The regular files that one run has read. None of its outputs may replace them.
class FilesRead {
 public:
  /// Adds each file that `read_bytes` reads on this thread, for as long as the recorder lives.
  class Recorder {
   public:
    explicit Recorder(FilesRead& files);
    Recorder(const Recorder&) = delete;
    Recorder& operator=(const Recorder&) = delete;
    ~Recorder();

   private:
    FilesRead* outer_;
  };

  /// Adds the file to the list that this thread is recording, if there is one.
  static void record(const std::string& path);

  /// Throws InputError if the path leads to one of the files, by any name or link. The message ends
  /// with the cure.
  void refuse_to_overwrite(const std::string& path, const std::string& cure) const;

 private:
  /// Absolute paths, by device and inode.
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::string> paths_;
};

}  // namespace wdmplan
