// Reads GraphML, including the variants that NetworkX and yEd write.

#include "engine/formats/attributes.hpp"
#include "engine/formats/readers.hpp"
#include "engine/formats/xml.hpp"

namespace wdmplan::formats {
namespace {

class GraphmlReader {
 public:
  explicit GraphmlReader(Records& records) : records_(records), attributes_(records) {}

  void visit(const xml::Element& element) {
    if (element.is("default", "key")) {
      const xml::Element& key = *element.parent;
      if (defaults_.size() < kMostDefaults)
        defaults_.push_back({std::string(key["for"]), std::string(key["attr.name"]), element.text});
    } else if (element.name == "key") {
      names_[std::string(element["id"])] = element["attr.name"];
    } else if (element.is("data", "node") || element.is("data", "edge")) {
      fields_.line = element.line;
      attributes_.set(fields_, name_of_data(element), element.text);
    } else if (element.is("data", "graph")) {
      attributes_.skip(name_of_data(element), element.line);
    } else if (element.name == "NodeLabel" && fields_[Field::label].empty()) {
      fields_[Field::label] = trimmed(element.text);  // As yEd writes it.
    } else if (element.is("node", "graph") || element.is("edge", "graph")) {
      add(element);
    } else if (element.name == "hyperedge" || element.is("graph", "node")) {
      records_.fail(element.line, "nested graphs and hyperedges are not read; flatten the graph");
    } else if (element.name == "graph" && std::exchange(has_graph_, true)) {
      records_.fail(element.line, "this is a second graph; keep one in the file");
    }
  }

 private:
  static constexpr std::size_t kMostDefaults = 1000;

  struct Default {
    std::string element;
    std::string name;
    std::string text;
  };

  [[nodiscard]] std::string_view name_of_data(const xml::Element& data) const {
    const auto name = names_.find(data["key"]);
    return name == names_.end() ? data["key"] : name->second;
  }

  void add(const xml::Element& element) {
    for (const Default& one : defaults_) {
      if (one.element == element.name || one.element == "all")
        attributes_.set(fields_, one.name, one.text);
    }
    fields_.line = element.line;
    if (element.name == "node") {
      fields_[Field::id] = element["id"];
      records_.add_node(fields_);
    } else {
      // NetworkX numbers parallel edges in `id`, so a numeric id is not used as the link's name.
      if (element["id"].find_first_not_of("0123456789") != std::string_view::npos)
        fields_[Field::id] = element["id"];
      fields_[Field::from] = element["source"];
      fields_[Field::to] = element["target"];
      const bool is_directed = element["directed"].empty()
                                   ? (*element.parent)["edgedefault"] == "directed"
                                   : element["directed"] == "true";
      if (is_directed) records_.direction = Direction::one_way;
      records_.add_edge(fields_);
    }
    fields_.reset(0);
  }

  Records& records_;
  AttributeReader attributes_;
  std::map<std::string, std::string, std::less<>> names_;  ///< Of attributes, by key.
  std::vector<Default> defaults_;
  bool has_graph_ = false;
  Fields fields_;
};

}  // namespace

void read_graphml(std::string_view text, Records& records) {
  GraphmlReader reader(records);
  xml::parse(text, records.name(),
             [&reader](const xml::Element& element) { reader.visit(element); });
}

}  // namespace wdmplan::formats
