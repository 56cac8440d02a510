#include "mip/mip_solver.hpp"

#include <algorithm>
#include <array>

#include "mip/cbc_program.hpp"
#include "mip/cbc_search.hpp"

namespace stowkit::linear {
namespace {

/// Reads the child's notes into the result. False if they break off.
bool follow(ChildProcess& child, const LinearModel& model, const MipOptions& options, Budget& budget,
            MipResult& result) {
  std::array<double, CbcNote::field_count> note{};
  std::vector<double> values(model.columns.size());
  for (Work charged = 0; child.receive(note, budget);) {
    const auto kind = static_cast<CbcNote::Kind>(note[CbcNote::kind]);
    const auto work = static_cast<Work>(note[CbcNote::work]);
    budget.spend(work - charged);
    charged = work;
    result.bound = note[CbcNote::bound];
    if (kind == CbcNote::progress) continue;
    if (kind == CbcNote::optimal) result.status = MipStatus::optimal;
    if (kind == CbcNote::infeasible) result.status = MipStatus::infeasible;
    if (kind != CbcNote::solution) return true;
    if (!child.receive(values, budget)) return false;
    result.values = values;
    result.objective = model.objective(values);
    if (options.on_solution && !options.on_solution(values)) return true;
  }
  return false;
}

}  // namespace

MipResult solve_mip(const LinearModel& model, const MipOptions& options, Budget& budget) {
  MipResult result;
  if (budget.exhausted()) return result;
  ChildProcess child = start_cbc(model, options, budget.work_left());
  if (!follow(child, model, options, budget, result) && !budget.interrupted()) {
    result.status = MipStatus::crashed;
    result.warning = "the MIP solver (CBC) " + child.fate() + "; the best plan so far is kept";
  }
  if (result.status == MipStatus::optimal || result.status == MipStatus::infeasible) result.bound = kInfinity;
  result.bound = std::min({result.bound, result.objective, options.cutoff});
  return result;
}

}  // namespace stowkit::linear
