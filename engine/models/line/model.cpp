#include "engine/models/line/model.hpp"

#include "cost/models/line/bill.hpp"
#include "cost/working_path.hpp"
#include "engine/models/line/check.hpp"
#include "engine/models/line/design_io.hpp"
#include "engine/models/line/formulation.hpp"
#include "engine/models/line/growth.hpp"
#include "engine/models/line/view.hpp"
#include "engine/verify/routing.hpp"

namespace wdmplan::line {
namespace {

void attach(LineSolution solution, Design& design) {
  design.routes.assign(solution.routes.begin(), solution.routes.end());
  design.details = std::move(solution);
}

class LineModel final : public Model {
 public:
  explicit LineModel(ModelConfig config) : config_(std::move(config)) {}

  [[nodiscard]] const ModelConfig& config() const { return config_; }
  [[nodiscard]] std::string_view name() const override { return kName; }
  [[nodiscard]] std::string_view architecture() const override {
    return name_of(kArchitectures, config_.architecture);
  }
  [[nodiscard]] std::string_view method() const override {
    return config_.design == LineDesign::joint ? "joint" : "per-link";
  }
  [[nodiscard]] std::string describe(Amount amount) const override {
    return counted(amount, "wavelength");
  }
  [[nodiscard]] std::optional<Money> existing_cost() const override {
    return config_.existing_cost;
  }
  [[nodiscard]] std::unique_ptr<ModelGrowth> growth(const Instance& instance) const override {
    return make_growth(instance, config_);
  }

  void write(JsonWriter& json, const Network& network) const override {
    write_config(json, network, config_);
  }
  void write_design(JsonWriter& json, const Plan& plan) const override {
    write_solution(json, plan, config_);
  }
  void read_design(const Value& root, DesignReader& reader, Design& design) const override {
    attach(read_solution(root, reader), design);
  }

  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    const Problem problem = config_.problem(instance);
    SolveResult<LineSolution> result = line::solve(problem, config_.design, settings, control);
    Design design = make_design(problem, std::move(result.solution));
    return std::move(design).with_outcome_of(std::move(result));
  }

  [[nodiscard]] std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                       FormulationKind kind) const override {
    return line::formulate(instance, config_.problem(instance), config_.design, kind);
  }

  void check(const Plan& plan, Violations& violations, Diagnostics& diagnostics) const override {
    const bool are_paths_sound = check_routes(plan, violations);
    check_amounts(plan, violations);
    if (are_paths_sound) check_lines(plan, config_, violations, diagnostics);
  }

  void for_each_segment(const Plan& plan, const SegmentVisitor& visit) const override {
    trace_segments(plan, config_, visit);
  }
  [[nodiscard]] std::vector<SummaryRow> summary_rows(const Plan& plan) const override {
    return line_summary(plan, config_);
  }

 private:
  void complete_view(const Plan& plan, PlanView& view) const override {
    add_lines(plan, config_.problem(plan.instance), view);
  }

  ModelConfig config_;
};

}  // namespace

ModelKind model_kind() {
  return {.name = kName,
          .own_keys = {"architecture", "existing", "keep", "add_demands"},
          .own_solve_keys = {"line_design"},
          .architectures = names_of(kArchitectures),
          .demand_keys = service_keys({"opaque", "path", "backup"}),
          .link_keys = fiber_keys(),
          .read = [](const Value& root, Instance& instance, PlanLoader load_plan,
                     Diagnostics& diagnostics) {
            return make_model(read_config(root, instance, load_plan, diagnostics));
          }};
}

std::shared_ptr<const Model> make_model(ModelConfig config) {
  return std::make_shared<LineModel>(std::move(config));
}

const ModelConfig& config_of(const Instance& instance) {
  return dynamic_cast<const LineModel&>(*instance.model).config();
}

Design make_design(const Problem& problem, LineSolution solution) {
  put_shorter_paths_first(problem, solution.routes);
  Design design = Design::priced(make_bill(problem, solution));
  attach(std::move(solution), design);
  return design;
}

const LineSolution& solution_of(const Design& design) {
  return design.details_as<LineSolution>();
}

}  // namespace wdmplan::line
