#include "check/check_plan.hpp"

#include <fmt/core.h>

#include <set>

#include "check/check_proof.hpp"
#include "check/claims.hpp"
#include "check/flat/check_plan.hpp"
#include "check/plan_reader.hpp"
#include "check/plan_tree.hpp"
#include "check/scene_rules.hpp"
#include "flat/build_model.hpp"
#include "model/names.hpp"

namespace stowkit {
namespace {

class PlanChecker {
 public:
  PlanChecker(const Model& model, const Plan& plan)
      : model_(model),
        plan_(plan),
        reader_(model),
        tree_(model, plan, reader_, faults_),
        placed_(model.cargo.size()),
        at_fixed_spot_(model.cargo.size()),
        used_(model.holds.size()),
        group_home_(model.groups.size(), -1) {}

  std::vector<Violation> run() {
    readable_ = check_heading(plan_, model_.objective, faults_);
    if (plan_.status == Status::infeasible) check_proof(model_, plan_, faults_);
    if (!claims_load(plan_)) return faults_.list();
    for (int i = 0; i < std::ssize(plan_.containers); ++i) check_container(i);
    faults_.enter(-1);
    check_stock();
    if (readable_) check_value(plan_, model_.objective, model_.score_units(score_), faults_);
    return faults_.list();
  }

 private:
  std::vector<Scene::Piece> read_pieces(int container) {
    const LoadedContainer& entry = plan_.containers[container];
    std::vector<Scene::Piece> pieces;
    pieces.reserve(entry.placements.size());
    for (int i = 0; i < std::ssize(entry.placements); ++i) {
      const Placement& placement = entry.placements[i];
      const Cargo* cargo = placement.load ? tree_.cargo(container, i) : reader_.cargo(placement.item);
      if (cargo == nullptr && !placement.load) {
        faults_.add("item", fmt::format("placement {}: the problem has no item {}", i + 1, in_quotes(placement.item)),
                    {i});
      }
      if (cargo == nullptr) continue;
      if (!placement.load) ++placed_[index_of(*cargo)];
      if (const auto piece = reader_.piece(*cargo, placement, i, faults_)) pieces.push_back(*piece);
    }
    return pieces;
  }

  void check_container(int index) {
    faults_.enter(index);
    const LoadedContainer& entry = plan_.containers[index];
    const std::optional<Hold> hold = reader_.hold(entry, faults_);
    std::vector<Scene::Piece> pieces = read_pieces(index);
    if (hold) ++used_[hold->index];
    if (!hold || pieces.size() != entry.placements.size()) {
      readable_ = false;
      return;
    }
    if (pieces.empty()) return;
    std::vector<Length> separators;
    for (const double position : entry.separators) separators.push_back(reader_.ticks(position));
    const Scene scene(model_, *hold, model_.rules, std::move(pieces), std::move(separators));
    check_scene(scene, faults_);
    check_slots(scene, entry, faults_);
    check_loading_order(scene, faults_);
    tally(scene, index);
  }

  void tally(const Scene& scene, int container) {
    const Hold& hold = scene.hold();
    if (model_.minimizes()) score_ += model_.objective == Objective::min_cost ? hold.cost : volume_of(hold.size);
    std::set<int> split;
    for (int i = 0; i < scene.size(); ++i) {
      const Scene::Piece& piece = scene.piece(i);
      const Cargo& cargo = *piece.cargo;
      if (cargo.load >= 0) continue;
      if (!model_.minimizes()) score_ += cargo.gain;
      if (cargo.fixed && cargo.fixed->hold == hold.index && used_[hold.index] == 1 && piece.at == cargo.fixed->at &&
          piece.pose->rotation == cargo.poses[cargo.fixed->pose].rotation) {
        at_fixed_spot_[index_of(cargo)] = true;
      }
      if (cargo.group < 0 || split.contains(cargo.group)) continue;
      int& home = group_home_[cargo.group];
      if (home < 0) home = container;
      if (home == container) continue;
      split.insert(cargo.group);
      faults_.add("group",
                  fmt::format("{} belongs with its group {} in container {}", scene.label(i),
                              in_quotes(model_.groups[cargo.group]), home + 1),
                  {i});
    }
  }

  void check_stock() {
    for (const Hold& hold : model_.holds) check_containers_used(hold.id, used_[hold.index], hold.count, faults_);
    for (const Cargo& cargo : model_.cargo) {
      check_copies_placed(cargo.id, placed_[index_of(cargo)], cargo.required, cargo.count, faults_);
      if (cargo.fixed && readable_ && !at_fixed_spot_[index_of(cargo)]) {
        faults_.add("fixed", in_quotes(cargo.id) + " is not at its fixed position and orientation");
      }
    }
  }

  std::size_t index_of(const Cargo& cargo) const { return static_cast<std::size_t>(&cargo - model_.cargo.data()); }

  const Model& model_;
  const Plan& plan_;
  PlanReader reader_;
  Faults faults_{kMostFaults};
  PlanTree tree_;
  std::vector<int> placed_;
  std::vector<bool> at_fixed_spot_;
  std::vector<int> used_;
  std::vector<int> group_home_;
  Score score_ = 0;
  bool readable_ = true;
};

}  // namespace

std::vector<Violation> check_plan(const Model& model, const Plan& plan) { return PlanChecker(model, plan).run(); }

std::vector<Violation> check(const Problem& problem, const Plan& plan) {
  if (flat::needs_polygons(problem, plan)) return flat::check_plan(flat::build_model(problem), plan);
  return check_plan(build_model(problem, &plan), plan);
}

}  // namespace stowkit
