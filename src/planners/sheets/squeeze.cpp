#include "planners/sheets/squeeze.hpp"

namespace stowkit::sheets {

Work work_to_fit(std::size_t parts) { return 1'000'000 + 200'000 * static_cast<Work>(parts); }

Squeeze::Squeeze(Desk& desk, flat::Load start, std::vector<int> added)
    : desk_(desk),
      start_(std::move(start)),
      added_(std::move(added)),
      turn_(4 * work_to_fit(start_.puts.size() + added_.size())) {}

std::optional<flat::Load> Squeeze::run(Budget& budget) {
  while (!budget.exhausted() && (!best_ || best_->overlap < flat::kEndless)) {
    std::vector<nest::Attempt> attempts(lanes_for(budget));
    const std::uint64_t seed = desk_.next_seed();
    run_lanes(budget, std::vector<Work>(attempts.size(), turn_), [&](int lane, Budget& slice) {
      // Odd lanes start afresh, in case the best attempt is in a dead end.
      const bool resumes = best_ && (attempts.size() == 1 ? seed % 3 != 0 : lane % 2 == 0);
      nest::Attempt& attempt = attempts[lane];
      attempt = resumes ? desk_.nester().fit(best_->load, {}, slice, seed + lane)
                        : desk_.nester().fit(start_, added_, slice, seed + lane);
      const bool has_all = attempt.load.puts.size() == start_.puts.size() + added_.size();
      attempt.valid = attempt.valid && has_all && desk_.is_valid(attempt.load, slice);
      slice.spend(1000);
    });
    for (nest::Attempt& attempt : attempts) {
      if (attempt.valid) return std::move(attempt.load);
      if (!best_ || attempt.overlap <= best_->overlap) best_ = std::move(attempt);
    }
    turn_ = std::min(turn_ + turn_ / 2, 4 * kWorkPerSecond);
  }
  return std::nullopt;
}

std::optional<std::vector<int>> copies_to_join(const flat::Model& model, const flat::Load& load,
                                               const std::vector<int>& left, bool only_required) {
  Company company(model, load);
  std::vector<int> copies;
  for (int part = 0; part < std::ssize(left); ++part) {
    if (left[part] == 0 || (only_required && !model.parts[part].required)) continue;
    if (company.admits(part, left[part]) < left[part]) return std::nullopt;
    company.add(part, left[part]);
    copies.insert(copies.end(), left[part], part);
  }
  std::ranges::stable_sort(copies, std::greater(), [&](int part) { return model.parts[part].area; });
  return copies;
}

}  // namespace stowkit::sheets
