#pragma once

#include "engine/sweep/runner.hpp"

namespace wdmplan::sweep {

/// A sweep as a Slurm job array. Each task runs one shard, in a folder that all nodes share.
class SlurmJob {
 public:
  /// Attaches to the folder's last job, unless Slurm says that it has left the queue.
  SlurmJob(const Grid& grid, const Folder& folder);

  /// Returns the job's id, or an empty string if there is no job.
  [[nodiscard]] const std::string& id() const { return id_; }

  /// Submits a task for each shard that has a point to run, and returns their number. `arguments`
  /// are those of `wdmplan sweep` that name the sweep. Throws InputError if Slurm refuses.
  std::size_t submit(const States& states, const std::vector<std::string>& arguments);

  /// Waits until the job has left the queue, and reports how many tasks are still in it. An
  /// interrupt cancels it.
  void wait(const Control& control, const std::function<void(std::size_t tasks_left)>& on_progress);

 private:
  [[nodiscard]] std::size_t count_shards() const;
  /// Takes the job from a line as `sbatch --parsable` prints it: "77", or "77;west" for another
  /// cluster. Returns false if the line is something else.
  bool adopt(std::string_view line);
  /// Returns the number of the job's tasks in the queue, or nothing if Slurm does not answer.
  std::optional<std::size_t> tasks_left();

  const Grid& grid_;
  std::filesystem::path home_;
  std::string id_;
  std::vector<std::string>
      clusters_;              ///< Where the job may be. An empty name is the local cluster.
  std::string last_failure_;  ///< What `squeue` said when it last failed.
};

}  // namespace wdmplan::sweep
