#include "engine/sweep/folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "engine/document/json.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/text.hpp"
#include "engine/sweep/fingerprint.hpp"

namespace wdmplan::sweep {

namespace fs = std::filesystem;

namespace {

/// Tests whether the value of a scenario key can be, or can hold, the name of a file.
bool may_name_file(std::string_view key) {
  static const Words keys{"network", "demands", "existing", "solve",
                          "start",   "file",    "nodes",    "links"};
  return std::ranges::count(keys, key.substr(key.rfind('.') + 1)) > 0;
}

/// Adds the files that the points read. Of the points that name the same files, it loads only one.
void add_files_of_points(const Grid& grid, FilesRead& files) {
  const FilesRead::Recorder recorder(files);
  std::set<std::vector<std::size_t>> loaded;
  for (std::size_t number = 0; number < grid.size(); ++number) {
    const Point point = grid.point(number);
    std::vector<std::size_t> choices{point.scenario};
    for (std::size_t i = 0; i < grid.axes.size(); ++i) {
      if (may_name_file(grid.axes[i].key)) choices.push_back(point.values[i]);
    }
    if (loaded.contains(choices)) continue;
    try {
      Diagnostics shown_later;
      std::ignore = grid.load(point, shown_later);
      loaded.insert(std::move(choices));
    } catch (const InputError&) {
      continue;  // The next such point may get further, and read more files.
    }
  }
}

}  // namespace

Folder::Folder(fs::path path, const Grid& grid, Use use) : path_(std::move(path)), grid_(grid) {
  if (use == Use::look) return;
  std::error_code error;
  fs::create_directories(path_ / "points", error);
  if (error) throw InputError(path_, "cannot make this folder: " + error.message());
  lock(use);
}

Folder::~Folder() {
  if (lock_ >= 0) close(lock_);
}

void Folder::lock(Use use) {
  lock_ = open((path_ / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (lock_ >= 0 && flock(lock_, (use == Use::own ? LOCK_EX : LOCK_SH) | LOCK_NB) == 0) {
    if (use != Use::own) return;
    OutputFile::remove_drafts(path_);
    OutputFile::remove_drafts(path_ / "points");
  } else if (errno == EWOULDBLOCK) {
    close(lock_);
    throw InputError(
        path_, "another sweep is at work in this folder; wait for it, or use --shard in both");
  }
  // Some cluster file systems have no locks. Writes are atomic even without them.
}

std::optional<Outcome> Folder::outcome(const Point& point) const {
  const fs::path file = outcome_file(point);
  std::error_code error;
  if (!fs::exists(file, error)) return std::nullopt;
  try {
    const Document document = parse_json(read_bytes(file), {file});
    if (document.root().at("version").integer(1, INT32_MAX) <= Outcome::kVersion) {
      Outcome outcome = Outcome::read(document.root());
      const bool is_whole =
          outcome.plan_bytes == 0 ||
          std::cmp_equal(fs::file_size(path_ / plan_file(point), error), outcome.plan_bytes);
      return is_whole ? std::optional(std::move(outcome)) : std::nullopt;
    }
  } catch (const InputError&) {
    return std::nullopt;
  }
  throw InputError(file, "a newer wdmplan wrote this point; upgrade, or choose another folder");
}

void Folder::save(const Point& point, Outcome outcome, const Plan* plan) const {
  const fs::path plan_path = path_ / plan_file(point);
  std::error_code error;
  fs::remove(outcome_file(point), error);
  if (plan == nullptr) {
    fs::remove(plan_path, error);
  } else {
    OutputFile(plan_path).write([&](std::ostream& out) {
      write_plan(out, *plan);
      outcome.plan_bytes = out.tellp();
    });
  }
  OutputFile(outcome_file(point)).write([&](std::ostream& out) { outcome.write(out); });
}

void Folder::refuse_to_overwrite(FilesRead inputs) const {
  std::error_code error;
  if (!fs::exists(path_, error)) return;
  add_files_of_points(grid_, inputs);
  const std::string cure = "choose another folder with -o";
  for (const char* name : {"results.csv", "summary.csv", "slurm/task.sh", "slurm/job"})
    inputs.refuse_to_overwrite(path_ / name, cure);
  for (std::size_t number = 0; number < grid_.size(); ++number) {
    const Point point = grid_.point(number);
    inputs.refuse_to_overwrite(path_ / plan_file(point), cure);
    inputs.refuse_to_overwrite(outcome_file(point), cure);
  }
}

void Folder::remove_tables() const {
  std::error_code error;
  for (const char* name : {"results.csv", "summary.csv"}) fs::remove(path_ / name, error);
}

std::string Folder::stem(const Point& point) const {
  std::vector<std::string> settings = grid_.labels(point);
  for (std::size_t i = 0; i < grid_.axes.size(); ++i)
    settings[i + 1].insert(0, grid_.axes[i].key + '=');
  std::sort(settings.begin() + 1, settings.end());
  std::string text;
  for (const std::string& setting : settings) (text += setting) += '\0';
  return "points/" + fingerprint(text);
}

fs::path Folder::outcome_file(const Point& point) const {
  return path_ / (stem(point) + ".done");
}

}  // namespace wdmplan::sweep
