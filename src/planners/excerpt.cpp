#include "planners/excerpt.hpp"

namespace stowkit {
namespace {

constexpr std::size_t kKindsWorthAnExcerpt = 1'000;

/// Groups and warnings are left out too: nothing that deals with one container reads them.
Model without_cargo(const Model& whole) {
  return {.objective = whole.objective,
          .flat = whole.flat,
          .lengths = whole.lengths,
          .masses = whole.masses,
          .values = whole.values,
          .grain = whole.grain,
          .holds = whole.holds,
          .rules = whole.rules,
          .classes = whole.classes,
          .segregated = whole.segregated,
          .source = whole.source};
}

}  // namespace

bool Excerpt::pays_for(const Model& model) { return model.cargo.size() > kKindsWorthAnExcerpt; }

Excerpt::Excerpt(Task task, std::vector<int> kinds)
    : kinds_(std::move(kinds)), model_(without_cargo(*task.model)), task_(std::move(task)) {
  model_.cargo.reserve(kinds_.size());
  for (const int kind : kinds_) model_.cargo.push_back(task_.cargo(kind));
  task_.model = &model_;
  take_in(task_.fixed);
}

void Excerpt::take_in(std::vector<Put>& puts) const {
  for (Put& put : puts) put.cargo = static_cast<int>(std::ranges::lower_bound(kinds_, put.cargo) - kinds_.begin());
}

void Excerpt::give_back(std::vector<Put>& puts) const {
  for (Put& put : puts) put.cargo = kinds_[put.cargo];
}

std::vector<int> kinds_among(const std::vector<Put>& puts, std::vector<int> others) {
  for (const Put& put : puts) others.push_back(put.cargo);
  std::ranges::sort(others);
  others.erase(std::unique(others.begin(), others.end()), others.end());
  return others;
}

}  // namespace stowkit
