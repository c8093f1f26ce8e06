#include "engine/support/subprocess.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <optional>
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

[[noreturn]] void fail_to(const std::string& action, int error) {
  throw InputError("cannot " + action + ": " + std::strerror(error));
}

/// Returns the texts as the null-terminated array that `exec` takes. They must outlive it.
std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

std::vector<std::string> environment_of(const ChildCommand& command) {
  std::vector<std::string> entries;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    if (!command.environment.contains(std::string(*entry, std::strcspn(*entry, "="))))
      entries.emplace_back(*entry);
  }
  for (const auto& [name, value] : command.environment)
    entries.push_back(fmt::format("{}={}", name, value));
  return entries;
}

/// The state in which a child starts: its folder and streams, a process group of its own, and
/// signals that reach it.
class SpawnSettings {
 public:
  /// The channel is the child's standard output and error, or else its input. The other streams are
  /// /dev/null.
  SpawnSettings(const std::filesystem::path& folder, int channel, bool captures_output) {
    require(posix_spawn_file_actions_init(&actions_));
    require(posix_spawn_file_actions_addchdir_np(&actions_, folder.c_str()));
    require(posix_spawn_file_actions_adddup2(&actions_, channel,
                                             captures_output ? STDOUT_FILENO : STDIN_FILENO));
    require(posix_spawn_file_actions_addopen(
        &actions_, captures_output ? STDIN_FILENO : STDOUT_FILENO, "/dev/null", O_RDWR, 0));
    require(posix_spawn_file_actions_adddup2(&actions_, STDOUT_FILENO, STDERR_FILENO));
    require(posix_spawn_file_actions_addclosefrom_np(&actions_, STDERR_FILENO + 1));

    require(posix_spawnattr_init(&attributes_));
    sigset_t signals;
    sigemptyset(&signals);
    require(posix_spawnattr_setsigmask(&attributes_, &signals));
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    require(posix_spawnattr_setsigdefault(&attributes_, &signals));
    require(posix_spawnattr_setflags(
        &attributes_, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF));
  }
  SpawnSettings(const SpawnSettings&) = delete;
  SpawnSettings& operator=(const SpawnSettings&) = delete;
  ~SpawnSettings() {
    posix_spawnattr_destroy(&attributes_);
    posix_spawn_file_actions_destroy(&actions_);
  }

  /// Starts the command and sets `id`. Returns 0, or the number of the error. `fork` is not used,
  /// since its child could wait forever for a lock that another thread held.
  int spawn(const ChildCommand& command, pid_t& id) const {
    if (error_ != 0) return error_;
    std::vector<std::string> environment = environment_of(command);
    const auto start = [&](std::vector<std::string> words) {
      words.insert(words.end(), command.arguments.begin(), command.arguments.end());
      return posix_spawnp(&id, words[0].c_str(), &actions_, &attributes_, pointers_to(words).data(),
                          pointers_to(environment).data());
    };
    const int error = start({command.program});
    // Only a shell can run a site's wrapper script that has no "#!" line.
    return error == ENOEXEC ? start({"/bin/sh", "-c", R"(exec "$@")", "sh", command.program})
                            : error;
  }

 private:
  void require(int result) {
    if (result != 0) error_ = result;
  }

  posix_spawn_file_actions_t actions_{};
  posix_spawnattr_t attributes_{};
  int error_ = 0;
};

struct Child {
  pid_t id = 0;
  int channel = -1;  ///< The parent's end.
  int error = 0;     ///< Why there is no child, or 0.
};

Child start_child(const ChildCommand& command, const std::filesystem::path& folder,
                  bool captures_output) {
  // A socket, unlike a pipe, can be written to without the risk of SIGPIPE.
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return {.error = errno};
  Child child{.channel = ends[0]};
  child.error = SpawnSettings(folder, ends[1], captures_output).spawn(command, child.id);
  close(ends[1]);
  if (child.error != 0) close(ends[0]);
  return child;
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
  if (mkdtemp(name.data()) == nullptr)
    fail_to("make a temporary folder in " + parent.string(), errno);
  folder_ = name;
  const Child watchdog = start_child({"/bin/sh", {"-c", kWatchdog, "sh", name}}, "/", false);
  if (watchdog.error != 0) {
    rmdir(name.c_str());
    fail_to("start a process", watchdog.error);
  }
  watchdog_ = watchdog.id;
  to_watchdog_ = watchdog.channel;
}

Subprocess::~Subprocess() {
  close(to_watchdog_);
  reap(watchdog_);
}

Subprocess::Ending Subprocess::run(const ChildCommand& command, const Control& control,
                                   Control::Clock::duration grace,
                                   const std::function<void(std::string_view)>& on_line) {
  constexpr std::chrono::milliseconds kPollInterval(10);
  const auto [id, channel, error] = start_child(command, folder_, true);
  if (error != 0) {
    constexpr int kNotRunnable = 126;
    on_line(fmt::format("cannot run {}: {}", command.program, std::strerror(error)));
    return {.exit_status = kNotRunnable};
  }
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

}  // namespace wdmplan
