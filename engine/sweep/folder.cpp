#include "engine/sweep/folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <utility>

#include "engine/document/json.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/text.hpp"
#include "engine/sweep/fingerprint.hpp"

namespace wdmplan::sweep {

namespace fs = std::filesystem;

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
