#include "planners/sheets/draft.hpp"

#include <map>

#include "flat/room.hpp"
#include "planners/sheets/balance.hpp"

namespace stowkit::sheets {

Draft draft_of(const flat::Model& model, Loads loads) {
  Draft draft{std::move(loads)};
  for (const flat::Part& part : model.parts) draft.left.push_back(part.count);
  for (const flat::Load& load : draft.loads) {
    for (const flat::Put& put : load.puts) --draft.left[put.part];
  }
  return draft;
}

Loads fixed_loads(const flat::Model& model) {
  std::map<int, std::vector<flat::Put>> puts;
  for (int part = 0; part < std::ssize(model.parts); ++part) {
    if (const auto& fixed = model.parts[part].fixed) puts[fixed->sheet].push_back({part, fixed->pose, true});
  }
  Loads loads;
  for (auto& [sheet, on_it] : puts) loads.push_back({sheet, model.sheets[sheet].most_size, std::move(on_it)});
  return loads;
}

double area_on(const flat::Model& model, const flat::Load& load) {
  double area = 0;
  for (const flat::Put& put : load.puts) area += model.parts[put.part].area;
  return area;
}

double missing_area(const flat::Model& model, const Draft& draft) {
  double area = 0;
  for (std::size_t i = 0; i < draft.left.size(); ++i) {
    if (model.parts[i].required) area += draft.left[i] * model.parts[i].area;
  }
  return area;
}

bool is_complete(const flat::Model& model, const Draft& draft) {
  return missing_area(model, draft) == 0 &&
         std::ranges::all_of(draft.loads, [&](const flat::Load& load) { return is_balanced(model, load); });
}

std::vector<int> stock_left(const flat::Model& model, const Loads& loads) {
  std::vector<int> stock;
  for (const flat::Sheet& sheet : model.sheets) stock.push_back(sheet.count);
  for (const flat::Load& load : loads) --stock[load.sheet];
  return stock;
}

std::vector<int> homes_of_groups(const flat::Model& model, const Loads& loads) {
  int groups = 0;
  for (const flat::Part& part : model.parts) groups = std::max(groups, part.group + 1);
  std::vector<int> homes(groups, -1);
  for (int index = 0; groups > 0 && index < std::ssize(loads); ++index) {
    for (const flat::Put& put : loads[index].puts) {
      if (const int group = model.parts[put.part].group; group >= 0) homes[group] = index;
    }
  }
  return homes;
}

Company::Company(const flat::Model& model, const flat::Load& load)
    : model_(&model),
      sheet_(load.sheet),
      spare_area_(flat::most_area(model, model.sheets[load.sheet]) * (1 + 1e-9)),
      spare_mass_(flat::most_mass(model.sheets[load.sheet]) * (1 + flat::kTolerance / 2)) {
  for (const flat::Put& put : load.puts) add(put.part);
}

int Company::admits(int part, int copies) const {
  const flat::Part& joining = model_->parts[part];
  if (joining.area > spare_area_ || !flat::allows_sheet(joining, sheet_) || barred_.contains(joining.class_index)) {
    return 0;
  }
  const double by_mass = joining.mass > 0 ? std::max(0.0, spare_mass_ / joining.mass) : copies;
  return static_cast<int>(std::min({static_cast<double>(copies), spare_area_ / joining.area, by_mass}));
}

void Company::add(int part, int copies) {
  const flat::Part& joining = model_->parts[part];
  spare_area_ -= copies * joining.area;
  spare_mass_ -= copies * joining.mass;
  if (copies == 0 || joining.class_index < 0 || !classes_.insert(joining.class_index).second) return;
  for (const std::vector<int>& apart : model_->segregate) {
    if (std::ranges::find(apart, joining.class_index) == apart.end()) continue;
    for (const int other : apart) {
      if (other != joining.class_index) barred_.insert(other);
    }
  }
}

}  // namespace stowkit::sheets
