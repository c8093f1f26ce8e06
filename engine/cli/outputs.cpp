#include "engine/cli/outputs.hpp"

#include "engine/support/input_error.hpp"

namespace wdmplan::cli {

OutputFile Outputs::add(const std::string& path, const std::string& flag) {
  OutputFile file(path);
  for (const auto& earlier : files_) {
    if (file.is_same_as(earlier.first))
      throw InputError(path, "two outputs would go to this same file; choose another with " + flag);
  }
  files_.emplace_back(file, flag);
  return file;
}

void Outputs::refuse_to_overwrite_inputs() const {
  for (const auto& [file, flag] : files_) {
    if (!file.is_standard_output())
      inputs_.refuse_to_overwrite(file.path(), "choose another with " + flag);
  }
}

}  // namespace wdmplan::cli
