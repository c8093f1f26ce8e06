#include "engine/support/subprocess.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <thread>
#include <utility>

#include "engine/support/input_error.hpp"

namespace wdmplan {
namespace {

/// The watchdog's shell script. Each line of its input names the running process group, or none.
constexpr const char* kWatchdog =
    R"(trap '' INT TERM HUP; PATH=/usr/bin:/bin:$PATH; group=
       while read -r next; do group=$next; done
       [ -z "$group" ] || kill -s KILL -- "-$group"
       rm -rf -- "$1")";

[[noreturn]] void fail_to(const std::string& action) {
  throw InputError("cannot " + action + ": " + std::strerror(errno));
}

struct Child {
  pid_t id;
  int channel;  ///< The parent's end.
};

/// Forks into a new process group. The child's end of the channel is its standard output and error
/// or else its input, and the other streams are /dev/null.
Child spawn(bool captures_output, const std::function<int()>& main) {
  // A socket, unlike a pipe, can be written to without the risk of SIGPIPE.
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    fail_to("start a process");
  const pid_t id = fork();
  if (id == 0) {
    setpgid(0, 0);
    std::signal(SIGINT, SIG_DFL);
    std::signal(SIGTERM, SIG_DFL);
    const int nothing = open("/dev/null", O_RDWR);
    dup2(captures_output ? nothing : ends[1], STDIN_FILENO);
    dup2(captures_output ? ends[1] : nothing, STDOUT_FILENO);
    dup2(STDOUT_FILENO, STDERR_FILENO);
    closefrom(STDERR_FILENO + 1);
    try {
      _exit(main());
    } catch (...) {
      _exit(1);  // The parent's stack must not unwind here.
    }
  }
  close(ends[1]);
  if (id < 0) {
    close(ends[0]);
    fail_to("start a process");
  }
  setpgid(id, id);  // The child does the same, since either process may run first.
  return {id, ends[0]};
}

int reap(pid_t id) {
  int status = 0;
  while (waitpid(id, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

/// Tests whether a child has exited, without reaping it, so that its id cannot be reused before its
/// process group is killed.
bool has_ended(pid_t id) {
  siginfo_t info{};
  return waitid(P_PID, id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == id;
}

class LineReader {
 public:
  LineReader(int channel, const std::function<void(std::string_view)>& on_line)
      : channel_(channel), on_line_(on_line) {}
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader() { close(channel_); }

  /// Waits briefly for output. Returns false if there was none.
  bool read_some(std::chrono::milliseconds wait) {
    pollfd request{channel_, POLLIN, 0};
    if (poll(&request, 1, static_cast<int>(wait.count())) <= 0) return false;
    std::array<char, kLongestLine> block{};
    const ssize_t size = read(channel_, block.data(), block.size());
    if (size <= 0) {
      std::this_thread::sleep_for(wait / 10);  // The output has closed, so poll no longer waits.
      return false;
    }
    for (const char letter : std::string_view(block.data(), size)) {
      if (letter == '\n') {
        on_line_(std::exchange(line_, {}));
      } else if (line_.size() < kLongestLine) {
        line_ += letter;
      }
    }
    return true;
  }

 private:
  static constexpr std::size_t kLongestLine = 4096;

  int channel_;
  const std::function<void(std::string_view)>& on_line_;
  std::string line_;
};

}  // namespace

Subprocess::Subprocess() {
  const char* base = std::getenv("TMPDIR");
  const std::filesystem::path parent = base != nullptr && *base != '\0' ? base : "/tmp";
  std::string name = std::filesystem::absolute(parent / "wdmplan-XXXXXX");
  if (mkdtemp(name.data()) == nullptr) fail_to("make a temporary folder in " + parent.string());
  folder_ = name;
  try {
    const Child watchdog =
        spawn(false, [&] { return execute("/bin/sh", {"-c", kWatchdog, "sh", name}); });
    watchdog_ = watchdog.id;
    to_watchdog_ = watchdog.channel;
  } catch (...) {
    rmdir(name.c_str());
    throw;
  }
}

Subprocess::~Subprocess() {
  close(to_watchdog_);
  reap(watchdog_);
}

Subprocess::Ending Subprocess::run(const std::function<int()>& child, const Control& control,
                                   Control::Clock::duration grace,
                                   const std::function<void(std::string_view)>& on_line) {
  constexpr std::chrono::milliseconds kPollInterval(10);
  const auto [id, channel] = spawn(true, [&] { return chdir(folder_.c_str()) == 0 ? child() : 1; });
  watch(id);
  LineReader output(channel, on_line);

  std::optional<Control::Clock::time_point> last_moment;
  while (!has_ended(id) && (!last_moment || Control::Clock::now() < *last_moment)) {
    output.read_some(kPollInterval);
    if (last_moment || !control.should_stop()) continue;
    kill(-id, SIGINT);
    last_moment = Control::Clock::now() + grace;
  }
  kill(-id, SIGKILL);
  watch(0);
  const int status = reap(id);
  // Limits the remaining output, in case a process that left the group keeps printing.
  constexpr int kMostBlocks = 256;
  for (int block = 0; block < kMostBlocks && output.read_some({}); ++block) {
  }
  return {last_moment.has_value(), WIFEXITED(status) ? WEXITSTATUS(status) : 0,
          WIFSIGNALED(status) ? WTERMSIG(status) : 0};
}

void Subprocess::watch(pid_t group) const {
  const std::string line = (group > 0 ? std::to_string(group) : "") + '\n';
  send(to_watchdog_, line.data(), line.size(), MSG_NOSIGNAL);
}

int execute(const std::filesystem::path& program, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), program);
  std::vector<char*> pointers(arguments.size() + 1);
  std::ranges::transform(arguments, pointers.begin(),
                         [](std::string& text) { return text.data(); });
  execvp(program.c_str(), pointers.data());
  dprintf(STDERR_FILENO, "cannot run %s: %s\n", program.c_str(), std::strerror(errno));
  constexpr int kNotRunnable = 126;
  return kNotRunnable;
}

}  // namespace wdmplan
