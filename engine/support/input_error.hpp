#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace wdmplan {

/// An error in a file or on the command line. The message is one line: place, cause, remedy.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::string& place, const std::string& cause)
      : std::runtime_error(place + ": " + cause) {}
};

/// The error for a key that is not allowed in its map, whatever its value.
struct UnknownKey : InputError {
  using InputError::InputError;
};

/// Returns "file:line", or only the name if the line is 0, as it is for a flag.
inline std::string place(const std::string& name, std::size_t line) {
  return line == 0 ? name : name + ':' + std::to_string(line);
}

/// Warnings and assumptions about input that a reader accepted.
struct Diagnostics {
  std::vector<std::string> warnings;     ///< Possible mistakes. Every command shows them.
  std::vector<std::string> assumptions;  ///< Defaults for missing data. `inspect` shows them.
};

}  // namespace wdmplan
