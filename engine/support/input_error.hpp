#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace wdmplan {

/// A fault in a file or on the command line. The message is one line: place, cause, remedy.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::string& place, const std::string& cause)
      : std::runtime_error(place + ": " + cause) {}
};

/// A key that its map cannot have, whatever the value.
struct UnknownKey : InputError {
  using InputError::InputError;
};

/// "file:line", or only the name where the line is 0, as it is for a flag.
inline std::string place(const std::string& name, std::size_t line) {
  return line == 0 ? name : name + ':' + std::to_string(line);
}

/// What a reader has to tell about input that it accepted.
struct Diagnostics {
  std::vector<std::string> warnings;     ///< Possible mistakes. Every command shows them.
  std::vector<std::string> assumptions;  ///< Gaps that were filled. `inspect` shows them.
};

}  // namespace wdmplan
