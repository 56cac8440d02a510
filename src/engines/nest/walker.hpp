#pragma once

#include "engines/nest/separator.hpp"

namespace stowkit::nest {

/// One search for a shorter sheet: cut a little off the best load, remove the overlap, compact, and go on from there.
class Walker {
 public:
  /// No side below `enough` is tried.
  Walker(const Catalog& catalog, const flat::Load& start, int axis, double enough, Random random);

  /// `cut` is the share of the side to aim at once larger cuts have failed.
  void run(Budget& budget, Work work, double cut);
  /// Goes on from another walker's load.
  void adopt(const flat::Load& load);

  const flat::Load& best() const { return best_; }
  double length() const { return best_.size[axis_]; }
  /// No shorter side holds every part on its own.
  bool is_done() const { return done_ || length() <= enough_; }

 private:
  void aim(double cut);
  bool harvest(Budget& budget, double worth);

  const Catalog& catalog_;
  int axis_;
  double enough_;
  flat::Load best_;
  Separator separator_;
  double bold_cut_;
  double cut_ = 0;
  bool aimed_ = false;
  bool done_ = false;
  float least_tried_loss_ = 0;
};

}  // namespace stowkit::nest
