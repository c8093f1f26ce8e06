#include <iostream>

#include "engine/cli/command_line.hpp"
#include "engine/cli/terminal.hpp"

namespace wdmplan::cli {
namespace {

Exit run(int argc, const char* const* argv) {
  try {
    return dispatch(all_commands(), argc, argv);
  } catch (const InputError& error) {
    print_line(std::cerr, std::string("error: ") + error.what());
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    std::cerr << "error: out of memory; the input is too large for this machine\n";
    return Exit::bad_input;
  } catch (const std::exception& error) {
    print_line(std::cerr, std::string("internal error, please report it: ") + error.what());
    return Exit::failed;
  }
}

}  // namespace
}  // namespace wdmplan::cli

int main(int argc, char** argv) {
  return static_cast<int>(wdmplan::cli::run(argc, argv));
}
