#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include "tests/engine/sandbox.hpp"

namespace wdmplan {

inline const std::string kCost239 = WDMPLAN_CONFIGS "/cost239.yaml";

/// Runs the real program in the sandbox, with its streams in the files "out" and "err".
class ProgramRunner : public Sandbox {
 protected:
  pid_t start(const std::string& arguments) {
    const std::string script = "cd '" + path("") + "' && " + environment +
                               " exec '" WDMPLAN_PROGRAM "' >out 2>err " + arguments;
    const pid_t child = fork();
    if (child == 0) {
      execl("/bin/sh", "sh", "-c", script.c_str(), nullptr);
      _exit(127);
    }
    return child;
  }

  /// The exit status, or the negated signal that ended the child.
  static int finish(pid_t child) {
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
  }

  int run(const std::string& arguments) { return finish(start(arguments)); }

  std::string environment;  ///< Assignments, in the shell's words.
};

}  // namespace wdmplan
