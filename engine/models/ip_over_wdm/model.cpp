#include "engine/models/ip_over_wdm/model.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cost/models/ip_over_wdm/bill.hpp"
#include "cost/models/lightpath/transit.hpp"
#include "engine/models/ip_over_wdm/check.hpp"
#include "engine/models/ip_over_wdm/formulation.hpp"
#include "engine/models/lightpath/design_io.hpp"
#include "engine/models/lightpath/facts.hpp"
#include "engine/models/lightpath/picture.hpp"
#include "heuristics/models/ip_over_wdm/solve.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using lightpath::Blueprint;
using lightpath::Transit;

constexpr std::string_view kName = "ip-over-wdm";
constexpr lightpath::Spelling kSpelling{.gbps_key = "gbps", .has_fractions = true};

struct TransitSurvey {
  PerNode<Transit> nodes;
  Transit total;  ///< Over the PoPs.
};

TransitSurvey survey_transit(const Problem& problem, const Blueprint& blueprint) {
  TransitSurvey survey{survey_transit(problem.network(), blueprint)};
  for (const NodeId node : survey.nodes.ids()) {
    if (problem.is_pop(node))
      survey.total = {survey.total.ip + survey.nodes[node].ip,
                      survey.total.wdm + survey.nodes[node].wdm};
  }
  return survey;
}

std::optional<double> to_millionths(std::optional<double> number) {
  return number ? std::optional(std::round(*number * 1e6) / 1e6) : std::nullopt;
}

std::vector<Figure> figures_of(const Transit& transit) {
  return {{"ip_transit", to_millionths(transit.ip)},
          {"wdm_transit", to_millionths(transit.wdm)},
          {"opacity", to_millionths(transit.opacity())}};
}

std::string in_words(const Transit& transit) {
  if (!transit.opacity()) return "none, as nothing passes a PoP";
  return fmt::format("{:.1f}%: {} Gbit/s pass through routers, and {} bypass them",
                     *transit.opacity(), grouped(std::llround(transit.ip)),
                     grouped(std::llround(transit.wdm)));
}

class IpOverWdm final : public Model {
 public:
  explicit IpOverWdm(Keys keys) : keys_(std::move(keys)) {}

  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view architecture() const override {
    return name_of(kArchitectures, keys_.architecture);
  }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return grouped(amount) + " Gbit/s";
  }

  void write(JsonWriter& json, const Network& /*network*/) const override {
    write_keys(json, keys_);
  }
  void write_design(JsonWriter& json, const Plan& plan) const override {
    const Network& network = plan.instance.network;
    const auto& blueprint = plan.design.details_as<Blueprint>();
    const Problem problem = keys_.problem(plan.instance);
    const TransitSurvey survey = survey_transit(problem, blueprint);
    for (const auto& [key, value] : figures(plan)) json.member(key, value);
    std::vector<NodeId> pops;
    for (const NodeId node : network.nodes.ids()) {
      if (problem.is_pop(node)) pops.push_back(node);
    }
    json.records("nodes", pops, [&](NodeId node) {
      json.member("id", network.nodes[node].name);
      for (const auto& [key, value] : figures_of(survey.nodes[node])) json.member(key, value);
    });
    write_blueprint(json, network, blueprint, kSpelling);
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_blueprint(root, reader, kSpelling), design);
  }
  [[nodiscard]] double route_bulk() const override { return 8; }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = keys_.problem(instance);
    Solution<Blueprint> solution = ip_over_wdm::solve(problem, settings, control);
    Design design = make_design(problem, std::move(solution.plan));
    return std::move(design).with_outcome_of(std::move(solution));
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return ip_over_wdm::formulate(keys_.problem(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Remarks& remarks) const override {
    check_plan(plan, keys_, violations, remarks);
  }

  [[nodiscard]] Picture picture(const Plan& plan) const override {
    return picture_of(plan.instance, plan.design.details_as<Blueprint>(),
                      keys_.catalog.wavelengths);
  }
  [[nodiscard]] std::vector<Fact> facts(const Plan& plan) const override {
    constexpr std::size_t kPopsShown = 3;
    const Network& network = plan.instance.network;
    const auto& blueprint = plan.design.details_as<Blueprint>();
    const Problem problem = keys_.problem(plan.instance);
    TransitSurvey survey = survey_transit(problem, blueprint);
    std::vector<Fact> facts = optical_facts(network, blueprint, keys_.catalog.wavelengths);
    facts.push_back({"IP paths", grouped(std::ssize(blueprint.chains))});
    facts.push_back({"Opacity", in_words(survey.total)});
    for (std::size_t i = 0; i < kPopsShown; ++i) {
      const auto busiest = std::ranges::max_element(survey.nodes, {}, &Transit::ip);
      if (busiest->ip == 0) break;
      facts.push_back({"", network.nodes[NodeId(busiest - survey.nodes.begin())].name + " " +
                               in_words(std::exchange(*busiest, {}))});
    }
    if (const std::optional<Money> edge = edge_cost(problem, blueprint))
      facts.push_back({"Edge cost", grouped(*edge) + ", beside the core's"});
    return facts;
  }

  [[nodiscard]] std::vector<Figure> figures(const Plan& plan) const override {
    const auto& blueprint = plan.design.details_as<Blueprint>();
    const Problem problem = keys_.problem(plan.instance);
    const std::optional<Money> edge = edge_cost(problem, blueprint);
    std::vector<Figure> figures = figures_of(survey_transit(problem, blueprint).total);
    figures.push_back({"lambdas", static_cast<double>(count_lightpaths(blueprint))});
    figures.push_back({"ip_paths", static_cast<double>(blueprint.chains.size())});
    figures.push_back({"edge_cost", edge ? std::optional(edge->to_double()) : std::nullopt});
    return figures;
  }

 private:
  Keys keys_;
};

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"architecture", "circuits"},
          .architectures = names_of(kArchitectures),
          .counts_gbps = true,
          .read = [](const Value& root, Instance& instance, PlanLoader /*load_plan*/,
                     Remarks& remarks) { return make_model(read_keys(root, instance, remarks)); }};
}

std::shared_ptr<const Model> make_model(Keys keys) {
  return std::make_shared<IpOverWdm>(std::move(keys));
}

Design make_design(const Problem& problem, Blueprint blueprint) {
  Design design = Design::priced(make_bill(problem, blueprint));
  attach(std::move(blueprint), design);
  return design;
}

}  // namespace wdmplan::ip_over_wdm
