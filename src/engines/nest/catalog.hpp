#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "engines/nest/form.hpp"
#include "flat/model.hpp"

namespace stowkit::nest {

/// Whether shapes are the coarse ones of the search, which contain the true ones, or the true ones.
enum class Detail { coarse, exact };

/// What parts must keep clear of within the rectangle round a sheet.
struct Obstacles {
  struct Exact {
    Outline outline;
    double clearance;
  };

  std::vector<Body> bodies;
  std::vector<Exact> exact;
};

/// The model's shapes, prepared on first use from any thread. Lengths are in `unit`, from a sheet's low corner.
class Catalog {
 public:
  /// Coarse shapes lie within about `coarseness` of the true ones, in `unit`.
  Catalog(const flat::Model& model, float coarseness);

  const flat::Model& model() const { return model_; }
  /// The size of a typical part.
  double unit() const { return unit_; }

  /// Prepares the forms of a load's parts. False if the time ends first.
  bool prepare(const flat::Load& load, const Budget& budget) const;
  const Form& form(int part) const;
  const Outline& outline(int part, Detail detail) const;
  const Obstacles& obstacles(int sheet) const;
  flat::Point center_of_mass(int part) const;

  /// The same put as a pose of the centred shape, and back.
  flat::Pose centered(int sheet, const flat::Put& put) const;
  flat::Pose uncentered(int sheet, int part, const flat::Pose& pose) const;

  /// Where parts may lie, as far as the sheet's bounds and the margin say.
  flat::Rect room(int sheet, flat::Point size) const;
  /// The limits on the cargo's centre of mass; `size` in them is in `unit` too.
  std::vector<flat::CenterLimit> center_limits(int sheet, double cargo_mass) const;

 private:
  template <class Value>
  struct Lazy {
    mutable std::once_flag once;
    mutable std::unique_ptr<Value> value;

    template <class Make>
    const Value& get(const Make& make) const {
      std::call_once(once, [&] { value = std::make_unique<Value>(make()); });
      return *value;
    }
  };

  flat::Polygon centered_shape(int part) const;
  Obstacles make_obstacles(int sheet) const;

  const flat::Model& model_;
  float coarseness_;
  double unit_ = 1;
  double least_area_ = flat::kEndless;
  std::vector<flat::Point> centers_;  ///< by part, in its own frame
  std::vector<flat::Point> origins_;  ///< by sheet
  std::vector<Lazy<Form>> forms_;
  std::vector<Lazy<Outline>> outlines_;
  std::vector<Lazy<Obstacles>> obstacles_;
};

}  // namespace stowkit::nest
