#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "heuristics/control.hpp"

namespace wdmplan {

/// A program to run, without a shell.
struct ChildCommand {
  std::string program;  ///< Looked up on PATH, unless it has a slash.
  std::vector<std::string> arguments;
  std::map<std::string, std::string> environment;  ///< Changes to this process's own.
};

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

  /// Runs the command in the folder, in its own process group. Passes each line that it prints to
  /// `on_line`. When `control` asks to stop, the group gets SIGINT, and SIGKILL after `grace`. A
  /// program that cannot be started gives the reason as its one line, and the exit status 126.
  Ending run(const ChildCommand& command, const Control& control, Control::Clock::duration grace,
             const std::function<void(std::string_view)>& on_line);

 private:
  void watch(pid_t group) const;

  std::filesystem::path folder_;
  pid_t watchdog_ = 0;
  int to_watchdog_ = -1;
};

}  // namespace wdmplan
