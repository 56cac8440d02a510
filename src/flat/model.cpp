#include "flat/model.hpp"

namespace stowkit::flat {

Rect bounds_of(const Sheet& sheet, Point size) {
  return sheet.shape ? bounds_of(sheet.shape->outline) : Rect{{}, size};
}

std::vector<CenterLimit> cargo_center_limits(const Sheet& sheet, double cargo_mass) {
  std::vector<CenterLimit> limits;
  if (cargo_mass <= 0) return limits;
  const double tare = sheet.tare_mass / cargo_mass;
  for (const CenterLimit& whole : sheet.balance) {
    CenterLimit limit{whole.normal, (1 + tare) * whole.most, (1 + tare) * whole.per_size};
    if (sheet.tare_center) {
      limit.most -= tare * dot(whole.normal, *sheet.tare_center);
    } else {
      limit.per_size = limit.per_size - tare / 2 * whole.normal;
    }
    limits.push_back(limit);
  }
  for (std::size_t i = 0; i < sheet.axles.size(); ++i) {
    const Container::Axle& axle = sheet.axles[i];
    const double other = sheet.axles[1 - i].x;
    const double towards = axle.x > other ? 1 : -1;
    limits.push_back({{towards, 0}, towards * (other + (axle.x - other) * axle.max_load / cargo_mass), {}});
  }
  return limits;
}

}  // namespace stowkit::flat
