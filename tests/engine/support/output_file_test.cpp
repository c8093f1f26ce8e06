#include "engine/support/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

using Output = Sandbox;

void write_new(std::ostream& out) {
  out << "new";
}

TEST_F(Output, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const OutputFile file(write("plan", "old"));
  EXPECT_THROW(file.write([](std::ostream& out) { (out << "half").setstate(std::ios::badbit); }),
               InputError);
  EXPECT_EQ(read("plan"), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(path("")), {}), 1);
}

TEST_F(Output, KeepsLinksAndPermissions) {
  fs::create_symlink("target", path("link"));
  OutputFile(path("link")).write(write_new);
  const auto is_private = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(path("target"), is_private);
  OutputFile(path("link")).write(write_new);
  EXPECT_TRUE(fs::is_symlink(path("link")));
  EXPECT_EQ(read("target"), "new");
  EXPECT_EQ(fs::status(path("target")).permissions(), is_private);
}

TEST_F(Output, WritesIntoAPipe) {
  ASSERT_EQ(mkfifo(path("pipe").c_str(), 0600), 0);
  const int reader = open(path("pipe").c_str(), O_RDONLY | O_NONBLOCK);
  OutputFile(path("pipe")).write(write_new);
  std::string received(3, ' ');
  EXPECT_EQ(::read(reader, received.data(), received.size()), 3);
  close(reader);
  EXPECT_EQ(received, "new");
  EXPECT_TRUE(fs::is_fifo(path("pipe")));
}

TEST_F(Output, RefusesABadPathBeforeAnyWork) {
  fs::create_symlink("circle", path("circle"));
  for (const char* name : {"missing/plan", "", "circle"}) {
    EXPECT_THAT(input_error_of([&] { const OutputFile file(path(name)); }),
                HasSubstr("cannot write"));
  }
}

}  // namespace
}  // namespace wdmplan
