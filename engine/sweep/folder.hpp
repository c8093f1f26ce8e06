#pragma once

#include <filesystem>

#include "engine/sweep/grid.hpp"
#include "engine/sweep/outcome.hpp"

namespace wdmplan::sweep {

/// Where a sweep keeps its points. A point's files are named after its settings, so they stay its
/// own when the grid grows. Its outcome is written last, and marks it as finished.
class Folder {
 public:
  enum class Use {
    look,   ///< Changes nothing, and the folder need not exist.
    share,  ///< With other shards.
    own,
  };

  /// The grid must outlive this. Throws InputError if the folder cannot be made, or is in use.
  Folder(std::filesystem::path path, const Grid& grid, Use use);
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Relative to the folder.
  [[nodiscard]] std::string plan_file(const Point& point) const { return stem(point) + ".json"; }

  /// Empty if the point is unfinished, or one of its files is lost or damaged.
  [[nodiscard]] std::optional<Outcome> outcome(const Point& point) const;
  /// The plan may be null. Throws InputError if writing fails.
  void save(const Point& point, Outcome outcome, const Plan* plan) const;

  /// Before any point is run again, since they would describe plans that are gone.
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
