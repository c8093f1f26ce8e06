#include "engine/models/ip_over_wdm/model.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cost/models/ip_over_wdm/bill.hpp"
#include "cost/models/lightpath/transit.hpp"
#include "engine/models/ip_over_wdm/check.hpp"
#include "engine/models/ip_over_wdm/formulation.hpp"
#include "engine/models/lightpath/design_io.hpp"
#include "engine/models/lightpath/view.hpp"
#include "heuristics/models/ip_over_wdm/solve.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using lightpath::LightpathSolution;
using lightpath::Transit;

constexpr std::string_view kName = "ip-over-wdm";
constexpr lightpath::Spelling kSpelling{.gbps_key = "gbps", .has_fractions = true};

struct TransitSurvey {
  PerNode<Transit> nodes;
  Transit total;  ///< Over the PoPs.
};

TransitSurvey survey_transit(const Problem& problem, const LightpathSolution& solution) {
  TransitSurvey survey{survey_transit(problem.network(), solution)};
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

std::vector<Metric> metrics_of(const Transit& transit) {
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
  explicit IpOverWdm(ModelConfig config) : config_(std::move(config)) {}

  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view architecture() const override {
    return name_of(kArchitectures, config_.architecture);
  }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return grouped(amount) + " Gbit/s";
  }

  void write(JsonWriter& json, const Network& /*network*/) const override {
    write_config(json, config_);
  }
  void write_design(JsonWriter& json, const Plan& plan) const override {
    const Network& network = plan.instance.network;
    const auto& solution = plan.design.details_as<LightpathSolution>();
    const Problem problem = config_.problem(plan.instance);
    const TransitSurvey survey = survey_transit(problem, solution);
    for (const auto& [key, value] : metrics(plan)) json.member(key, value);
    std::vector<NodeId> pops;
    for (const NodeId node : network.nodes.ids()) {
      if (problem.is_pop(node)) pops.push_back(node);
    }
    json.records("nodes", pops, [&](NodeId node) {
      json.member("id", network.nodes[node].name);
      for (const auto& [key, value] : metrics_of(survey.nodes[node])) json.member(key, value);
    });
    write_solution(json, network, solution, kSpelling);
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_solution(root, reader, kSpelling), design);
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = config_.problem(instance);
    SolveResult<LightpathSolution> result = ip_over_wdm::solve(problem, settings, control);
    Design design = make_design(problem, std::move(result.solution));
    return std::move(design).with_outcome_of(std::move(result));
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return ip_over_wdm::formulate(config_.problem(instance), kind);
  }

  void check(const Plan& plan, Violations& violations, Diagnostics& diagnostics) const override {
    check_plan(plan, config_, violations, diagnostics);
  }

  void for_each_segment(const Plan& plan, const SegmentVisitor& visit) const override {
    for_each_lightpath(plan.design.details_as<LightpathSolution>(), visit);
  }
  [[nodiscard]] std::vector<SummaryRow> summary_rows(const Plan& plan) const override {
    constexpr std::size_t kPopsShown = 3;
    const Network& network = plan.instance.network;
    const auto& solution = plan.design.details_as<LightpathSolution>();
    const Problem problem = config_.problem(plan.instance);
    TransitSurvey survey = survey_transit(problem, solution);
    std::vector<SummaryRow> summary_rows =
        optical_summary(network, solution, config_.catalog.wavelengths);
    summary_rows.push_back({"IP paths", grouped(std::ssize(solution.virtual_routes))});
    summary_rows.push_back({"Opacity", in_words(survey.total)});
    for (std::size_t i = 0; i < kPopsShown; ++i) {
      const auto busiest = std::ranges::max_element(survey.nodes, {}, &Transit::ip);
      if (busiest->ip == 0) break;
      summary_rows.push_back({"", network.nodes[NodeId(busiest - survey.nodes.begin())].name + " " +
                                      in_words(std::exchange(*busiest, {}))});
    }
    if (const std::optional<Money> edge = edge_cost(problem, solution))
      summary_rows.push_back({"Edge cost", grouped(*edge) + ", beside the core's"});
    return summary_rows;
  }

  [[nodiscard]] std::vector<Metric> metrics(const Plan& plan) const override {
    const auto& solution = plan.design.details_as<LightpathSolution>();
    const Problem problem = config_.problem(plan.instance);
    const std::optional<Money> edge = edge_cost(problem, solution);
    std::vector<Metric> metrics = metrics_of(survey_transit(problem, solution).total);
    metrics.push_back({"lambdas", static_cast<double>(count_lightpaths(solution))});
    metrics.push_back({"ip_paths", static_cast<double>(solution.virtual_routes.size())});
    metrics.push_back({"edge_cost", edge ? std::optional(edge->to_double()) : std::nullopt});
    return metrics;
  }

 private:
  void complete_view(const Plan& plan, PlanView& view) const override {
    add_layers(plan.instance, plan.design.details_as<LightpathSolution>(),
               config_.catalog.wavelengths, view);
  }

  ModelConfig config_;
};

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"architecture", "circuits"},
          .architectures = names_of(kArchitectures),
          .counts_gbps = true,
          .read = [](const Value& root, Instance& instance, PlanLoader /*load_plan*/,
                     Diagnostics& diagnostics) {
            return make_model(read_config(root, instance, diagnostics));
          }};
}

std::shared_ptr<const Model> make_model(ModelConfig config) {
  return std::make_shared<IpOverWdm>(std::move(config));
}

Design make_design(const Problem& problem, LightpathSolution solution) {
  Design design = Design::priced(make_bill(problem, solution));
  attach(std::move(solution), design);
  return design;
}

}  // namespace wdmplan::ip_over_wdm
