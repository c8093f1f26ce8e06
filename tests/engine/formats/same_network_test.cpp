#include "engine/core/model.hpp"
#include "engine/io/scenario_writer.hpp"
#include "tests/engine/formats/formats.hpp"
#include "tests/engine/formats/workbook.hpp"

namespace wdmplan {
namespace {

const std::vector<std::string> kLinks{"NO-007 100", "007-Köln 120.5", "Köln-東京 80",
                                      "東京-NO 1250", "NO-007 140"};
const std::vector<std::string> kWithLengths{
    "links.csv",    "german.csv", "edges.txt", "zoo.gml",      "zoo.graphml",
    "topohub.json", "xlron.json", "gnpy.json", "version1.n2p", "version5.n2p"};

std::string with_line_ends(const std::string& text, const std::string& end) {
  std::string changed;
  for (const char c : text) changed += c == '\n' ? end : std::string(1, c);
  return changed;
}

std::string in_utf16(std::string_view text, bool is_big_endian) {
  std::string bytes = is_big_endian ? "\xFE\xFF" : "\xFF\xFE";
  for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
    length = utf8_length(text);
    unsigned code = text[0] & (length == 1 ? 0x7F : 0x7F >> length);
    for (const char next : text.substr(1, length - 1)) code = code << 6 | (next & 0x3F);
    for (const bool is_high : {is_big_endian, !is_big_endian})
      bytes += static_cast<char>(is_high ? code >> 8 : code);
  }
  return bytes;
}

std::vector<std::string> forms_of(const std::string& text) {
  return {text,
          "\xEF\xBB\xBF" + text,
          with_line_ends(text, "\r\n"),
          with_line_ends(text, "\r"),
          with_line_ends(text, "\n\n"),
          in_utf16(text, true),
          in_utf16(with_line_ends(text, "\r\n"), false)};
}

class SameNetwork : public Formats {
 protected:
  double cost(const std::string& network, const std::string& demands,
              const std::string& per_km = "0") {
    write("n", network);
    write("d", demands);
    return plan("network: n\ndemands: d",
                {"catalog.fiber_per_km=" + per_km, "solve.iterations=300"})
        .design.cost.to_double();
  }
};

TEST_F(SameNetwork, HasTheSameLinksAndCostInEveryFormatAndForm) {
  const std::string demands = sample("demands.csv");
  const double expected = cost(sample("links.csv"), demands, "0.5");
  EXPECT_GT(expected, cost(sample("links.csv"), demands));
  for (const std::string& name : kWithLengths) {
    for (const std::string& form : forms_of(sample(name))) {
      SCOPED_TRACE(name);
      EXPECT_EQ(links_of(form), kLinks);
      EXPECT_EQ(cost(form, demands, "0.5"), expected);
    }
  }
  const std::string book = workbook({{"Sheet1", "A title\n" + sample("links.csv")}});
  EXPECT_EQ(cost(book, demands, "0.5"), expected);
}

TEST_F(SameNetwork, HasTheSameDemandsInEveryFormatAndForm) {
  const std::string links = sample("links.csv");
  const double expected = cost(links, sample("demands.csv"));
  for (const char* name : {"demands.csv", "matrix.csv", "sndlib.txt", "sndlib.xml", "topohub.json",
                           "services.json", "version1.n2p", "version5.n2p"}) {
    for (const std::string& form : forms_of(sample(name)))
      EXPECT_EQ(cost(links, form), expected) << name;
  }
  // SNDlib has no lengths, so its networks are compared where length is free.
  for (const char* name :
       {"sndlib.txt", "sndlib.xml", "topohub.json", "version1.n2p", "version5.n2p"})
    EXPECT_EQ(plan(sample(name)).design.cost.to_double(), expected) << name;
  const std::string book = workbook({{"Links", links}, {"Demands", sample("demands.csv")}});
  EXPECT_EQ(plan(book).design.cost.to_double(), expected);
  EXPECT_EQ(cost(links, book), expected);
}

TEST_F(SameNetwork, HasTheSameCostInWindows1252) {
  const auto legacy = [](std::string text) {
    while (text.find("東京") != text.npos) text = replaced(text, "東京", "\x80uro");
    while (text.find("ö") != text.npos) text = replaced(text, "ö", "\xF6");
    return text;
  };
  const double expected = cost(sample("links.csv"), sample("demands.csv"), "0.5");
  for (const std::string& name : kWithLengths) {
    if (name == "zoo.gml") continue;  // It spells these names as entities.
    EXPECT_EQ(cost(legacy(sample(name)), legacy(sample("demands.csv")), "0.5"), expected) << name;
    EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("Windows-1252")));
  }
}

TEST_F(SameNetwork, SurvivesConversionToAScenario) {
  std::vector<std::string> inputs{
      "from,to\n\"a: #\"\"b\",=1+1\n=1+1,null\nnull,1e3\n1e3,\"x\ny\"\n",
      "model: line\nprotection: link\ncatalog: {terminal: 70.5}\nsolve: {seed: 3}\n" + kRing +
          "demands: [{from: A, to: B, amount: 3, path: [AB], opaque: true}]"};
  for (const std::string& name : kWithLengths) inputs.push_back(sample(name));
  for (const std::string& input : inputs) {
    const ScenarioFile file = read_scenario_file(write("input", input), {}, diagnostics);
    std::ostringstream yaml;
    write_scenario(yaml, file);
    const Scenario again = load(yaml.str());
    EXPECT_EQ(again.instance.network, file.scenario.instance.network) << yaml.str();
    EXPECT_EQ(again.instance.demands, file.scenario.instance.demands);
    EXPECT_EQ(again.instance.model->name(), file.scenario.instance.model->name());
    EXPECT_EQ(again.options.settings.seed, file.scenario.options.settings.seed);
  }
}

TEST_F(SameNetwork, APlanServesAsInputAndIsNeverPaired) {
  const Plan first = plan("from,to\nA,B\nB,A\n");
  EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("network.pair: true")));
  EXPECT_THAT(links_of(text_of(first)), ElementsAre("A-B", "B-A"));
}

}  // namespace
}  // namespace wdmplan
