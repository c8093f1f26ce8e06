#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "heuristics/control.hpp"

namespace wdmplan {

/// A temporary folder, and a child process that runs in it. Neither outlives this object or this
/// program: a watchdog shell waits for its input to close and cleans up, even after `kill -9`.
class Subprocess {
 public:
  /// Throws InputError if the folder cannot be made.
  Subprocess();
  Subprocess(const Subprocess&) = delete;
  Subprocess& operator=(const Subprocess&) = delete;
  ~Subprocess();

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

  struct Ending {
    bool was_stopped = false;
    int exit_status = 0;
    int signal = 0;  ///< The signal that killed the child, or 0.
  };

  /// Forks, and runs `child` in the folder, in its own process group. Passes each line that it
  /// prints to `on_line`. When `control` asks to stop, the group gets SIGINT, and SIGKILL after
  /// `grace`.
  Ending run(const std::function<int()>& child, const Control& control,
             Control::Clock::duration grace, const std::function<void(std::string_view)>& on_line);

 private:
  void watch(pid_t group) const;

  std::filesystem::path folder_;
  pid_t watchdog_ = 0;
  int to_watchdog_ = -1;
};

/// Replaces a child process with the program, which is looked up on PATH and run without a shell.
/// Returns only if that fails.
int execute(const std::filesystem::path& program, std::vector<std::string> arguments);

}  // namespace wdmplan
