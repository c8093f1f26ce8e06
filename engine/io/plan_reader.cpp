#include "engine/io/plan_reader.hpp"

#include <fmt/core.h>

#include <limits>

#include "engine/io/demand_reader.hpp"
#include "engine/io/json.hpp"
#include "engine/io/network_reader.hpp"
#include "engine/io/number.hpp"
#include "engine/io/text.hpp"
#include "engine/models.hpp"
#include "engine/vocabulary.hpp"

namespace wdmplan {
namespace {

Document parse_plan(const std::string& path, Remarks& remarks) {
  const std::string text = read_text(path, remarks);
  const char* const no_plan = R"(this is not a plan, which is JSON with "format": "wdmplan-plan"; )"
                              "`wdmplan plan` makes one";
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos || text[first] != '{') throw InputError(path, no_plan);

  Document document = parse_json(text, Origin::of_file(path));
  const auto format = document.root().find("format");
  if (!format || format->text() != Plan::kFormat) throw InputError(path, no_plan);
  const Value version = document.root().at("version");
  if (version.integer(1, std::numeric_limits<int>::max()) > Plan::kVersion) {
    version.fail(fmt::format("the plan has version {}, and this wdmplan reads up to {}; upgrade it",
                             version.text(), Plan::kVersion));
  }
  return document;
}

Instance read_instance(const Value& root, NetworkNames& names, Remarks& remarks) {
  const ModelKind& kind = model_kind(root.at("model"));
  Instance instance;
  instance.protection = root.at("protection").row_of(kProtections).value;
  instance.network = read_network(root.at("network"), names, remarks);
  for (const Value entry : root.at("demands").items()) {
    instance.demands.push_back(read_demand(entry, names));
  }
  instance.model = kind.read(root, instance, remarks);
  return instance;
}

class DesignReader {
 public:
  DesignReader(const NetworkNames& names, std::size_t demand_count, Violations& faults)
      : names_(names), demand_count_(demand_count), faults_(faults) {}

  Design read(const Value& root) {
    Design design;
    design.cost = root.at("cost").money();
    if (const auto bound = root.find("lower_bound")) design.lower_bound = bound->money();
    design.routes = read_list(root.at("routes"), &DesignReader::route);
    if (const auto unrouted = root.find("unrouted")) {
      design.unrouted = read_list(*unrouted, &DesignReader::unrouted);
    }
    design.bill = read_list(root.at("bill"), &DesignReader::bill_line);
    if (const auto notes = root.find("notes"); notes && notes->is_list()) {
      for (const Value note : notes->items()) design.notes.emplace_back(note.text());
    }
    return design;
  }

 private:
  template <class Record>
  std::vector<Record> read_list(const Value& list, Record (DesignReader::*read_one)(const Value&)) {
    std::vector<Record> records;
    for (const Value entry : list.items()) {
      const std::size_t faults_before = faults_.size();
      Record record = (this->*read_one)(entry);
      if (faults_.size() == faults_before) records.push_back(std::move(record));
    }
    return records;
  }

  Route route(const Value& entry) {
    return {demand(entry.at("demand")), whole(entry.at("amount"), Rule::amount),
            path(entry.find("path")), path(entry.find("backup"))};
  }

  Unrouted unrouted(const Value& entry) {
    const auto reason = entry.find("reason");
    return {demand(entry.at("demand")), whole(entry.at("amount"), Rule::amount),
            std::string(reason ? reason->text() : "")};
  }

  BillLine bill_line(const Value& entry) {
    const auto site = entry.find("site");
    return {std::string(entry.at("item").text()), std::string(site ? site->text() : ""),
            whole(entry.at("quantity"), Rule::bill), entry.at("unit_cost").money()};
  }

  DemandId demand(const Value& index) {
    const std::int64_t number = parse_integer(index.text()).value_or(-1);
    if (number >= 0 && static_cast<std::size_t>(number) < demand_count_) return DemandId(number);
    fault(Rule::unknown_demand, index, "is no index into `demands`");
    return {};
  }

  std::int64_t whole(const Value& value, Rule rule) {
    const auto number = parse_integer(value.text());
    if (!number) fault(rule, value, "is not a whole number");
    return number.value_or(0);
  }

  Path path(const std::optional<Value>& list) {
    Path links;
    if (!list) return links;
    for (const Value id : list->items()) {
      const auto link = names_.links.find(id);
      if (!link) fault(Rule::broken_path, id, "is no link of the network");
      links.push_back(link.value_or(LinkId()));
    }
    return links;
  }

  void fault(Rule rule, const Value& value, std::string_view cause) {
    faults_.push_back(
        {rule, fmt::format("{}: {} {}", value.place(), in_quotes(value.text()), cause)});
  }

  const NetworkNames& names_;
  std::size_t demand_count_;
  Violations& faults_;
};

std::vector<Milestone> read_history(const Value& list) {
  std::vector<Milestone> history;
  for (const Value entry : list.items()) {
    history.push_back({Seconds(entry.at("seconds").number(0, 1e12)), entry.at("cost").money()});
    if (const auto bound = entry.find("lower_bound")) history.back().lower_bound = bound->money();
  }
  return history;
}

}  // namespace

PlanFile read_plan(const std::string& path, Remarks& remarks) {
  const Document document = parse_plan(path, remarks);
  const Value root = document.root();
  PlanFile file;
  Plan& plan = file.plan;
  NetworkNames names;
  plan.instance = read_instance(root, names, remarks);
  plan.design = DesignReader(names, plan.instance.demands.size(), file.faults).read(root);
  plan.status = root.at("status").row_of(kStatuses).value;
  if (const auto algorithm = root.find("algorithm")) plan.algorithm = algorithm->text();
  if (const auto seconds = root.find("seconds")) plan.elapsed = Seconds(seconds->number(0, 1e12));
  if (const auto history = root.find("history")) plan.history = read_history(*history);
  return file;
}

}  // namespace wdmplan
