#include <fmt/format.h>

#include <ostream>

#include "engine/cli/command.hpp"
#include "engine/support/input_error.hpp"
#include "engine/support/named.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

std::string roff(std::string_view text) {
  std::string safe;
  for (const char c : text) safe += c == '-' ? std::string("\\-") : std::string(1, c);
  return safe;
}

void write_man_page(std::ostream& out) {
  out << ".TH WDMPLAN 1 \"\" \"wdmplan " WDMPLAN_VERSION
         "\"\n"
         ".SH NAME\nwdmplan \\- least\\-cost DWDM network design\n"
         ".SH SYNOPSIS\n.B wdmplan\n.I COMMAND\n[\\fIINPUT\\fR] [\\fIFLAG\\fR...]\n"
         ".SH DESCRIPTION\nGiven fibers, demands and equipment prices, wdmplan returns routes, "
         "protection paths,\n"
         "a bill of materials, and a bound on how much cheaper any plan could be.\n.SH COMMANDS\n";
  for (const Command& command : all_commands()) {
    out << ".SS \"" << command.name;
    for (const auto& [name, help] : command.operands()) out << ' ' << name;
    out << "\"\n" << roff(command.summary) << ".\n";
    for (const auto& [name, help] : command.operands())
      out << fmt::format(".TP\n.I {}\n{}\n", name, roff(help));
    for (const Flag& flag : command.flags) {
      out << fmt::format(".TP\n\\fB{}{}\\fR \\fI{}\\fR\n{}\n",
                         flag.short_name.empty() ? "" : roff(flag.short_name) + ", ",
                         roff(flag.name), roff(flag.value_name), roff(flag.help));
    }
    out << ".PP\nExample:\n.B " << roff(command.example) << '\n';
  }
  out << ".SH EXIT STATUS\n0 done; 1 no complete plan, or a violation; 2 bad input or usage.\n"
         ".SH FILES\nThe manual is in\n.IR share/doc/wdmplan/docs ,\nand the examples are in\n.IR "
         "share/doc/wdmplan/configs ,\n"
         "below the prefix of the installation.\n";
}

void write_completion(std::ostream& out) {
  std::string commands;
  std::string cases;
  for (const Command& command : all_commands()) {
    commands += command.name + ' ';
    std::string flags;
    for (const Flag& flag : command.flags) {
      flags += flag.name + ' ';
      if (flag.choices.empty()) continue;
      const std::vector<std::string> choices(flag.choices.begin(), flag.choices.end());
      cases += fmt::format("    {}:{}:*) words='{}' ;;\n", command.name, flag.name,
                           joined(choices, " "));
    }
    cases += fmt::format("    {}:*:-*) words='{}--help' ;;\n", command.name, flags);
  }
  out << "# Bash completion for wdmplan. Where it offers no word, file names are completed.\n"
         "_wdmplan() {\n  local words=\n  case ${COMP_WORDS[1]}:$3:$2 in\n"
      << cases << "  esac\n  ((COMP_CWORD > 1)) || words='" << commands << "--help --version'\n"
      << "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\ncomplete -o default -F "
         "_wdmplan wdmplan\n";
}

Exit run_docs(const Arguments& arguments) {
  using Writer = void (*)(std::ostream&);
  constexpr auto kKinds =
      std::to_array<Named<Writer>>({{"man", write_man_page}, {"bash", write_completion}});
  const auto* kind = std::ranges::find(kKinds, arguments.operand, &Named<Writer>::name);
  if (kind == kKinds.end()) throw InputError("docs", suggest(arguments.operand, names_of(kKinds)));
  const std::string path = arguments.last("--output").value_or("-");
  refuse_false_ending(path, {}, "name a man page wdmplan.1, and the completion wdmplan.bash");
  OutputFile(path).write(kind->value);
  return Exit::done;
}

}  // namespace

Command docs_command() {
  return {.name = "docs",
          .summary = "Write the man page or the bash completion",
          .operand_name = "KIND",
          .operand_help = "man or bash",
          .flags = {{"--output", "FILE", "The file (default: standard output)", "-o"}},
          .example = "wdmplan docs man -o wdmplan.1",
          .run = run_docs};
}

}  // namespace wdmplan::cli
