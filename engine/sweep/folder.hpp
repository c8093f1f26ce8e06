#pragma once

#include <filesystem>

#include "engine/support/files_read.hpp"
#include "engine/sweep/grid.hpp"
#include "engine/sweep/outcome.hpp"

namespace wdmplan::sweep {

/// The folder that holds a sweep's results. A point's files are named after its settings, so they
/// keep their names when the grid grows. A point's outcome is written last, and marks it as
/// finished.
class Folder {
 public:
  enum class Use {
    look,   ///< Read-only; the folder need not exist.
    share,  ///< Other shards may write too.
    own,
  };

  /// The grid must outlive this. Throws InputError if the folder cannot be made, or is in use.
  Folder(std::filesystem::path path, const Grid& grid, Use use);
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Returns the path of a point's plan, relative to the folder.
  [[nodiscard]] std::string plan_file(const Point& point) const { return stem(point) + ".json"; }

  /// Returns nothing if the point is unfinished, or one of its files is missing or damaged.
  [[nodiscard]] std::optional<Outcome> outcome(const Point& point) const;
  /// Saves a point's outcome and its plan, which may be null. Throws InputError if writing fails.
  void save(const Point& point, Outcome outcome, const Plan* plan) const;

  /// Throws InputError if the sweep would write over a file that one of its points reads, or over
  /// one of `inputs`.
  void refuse_to_overwrite(FilesRead inputs) const;

  /// Removes the result tables. Call it before running any point again, which makes them stale.
  void remove_tables() const;

 private:
  [[nodiscard]] std::string stem(const Point& point) const;
  [[nodiscard]] std::filesystem::path outcome_file(const Point& point) const;
  void lock(Use use);

  std::filesystem::path path_;
  const Grid& grid_;
  int lock_ = -1;
};

}  // namespace wdmplan::sweep
