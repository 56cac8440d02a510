#include <bit>

#include "engines/nest/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engines/nest/kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace stowkit::nest::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, kLanes>;
using FloatVec = hn::Vec<Floats>;
/// Most pieces have no more edges than this holds.
using Edges = hn::CappedTag<float, 8>;
using EdgeVec = hn::Vec<Edges>;

template <class V>
HWY_INLINE V dot(V ax, V ay, V bx, V by) {
  return hn::Add(hn::Mul(ax, bx), hn::Mul(ay, by));
}

/// A bit for each extent of the block that meets the region.
HWY_INLINE unsigned meeting(const Extents& extents, int block, const Extent& region) {
  const Floats d;
  const Extents::Block& b = extents.block(block);
  const int count = std::min(kLanes, extents.size() - block * kLanes);
  unsigned found = 0;
  for (int i = 0; i < kLanes; i += hn::Lanes(d)) {
    const auto on_x = hn::And(hn::Lt(hn::Load(d, &b.low_x[i]), hn::Set(d, region.high.x)),
                              hn::Gt(hn::Load(d, &b.high_x[i]), hn::Set(d, region.low.x)));
    const auto on_y = hn::And(hn::Lt(hn::Load(d, &b.low_y[i]), hn::Set(d, region.high.y)),
                              hn::Gt(hn::Load(d, &b.high_y[i]), hn::Set(d, region.low.y)));
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(d, hn::And(on_x, on_y), bits.data());
    found |= (bits[0] | (unsigned{bits[1]} << 8)) << i;
  }
  return found & ((1U << count) - 1);
}

template <class Visit>
HWY_INLINE void for_each_meeting(const Extents& extents, const Extent& region, const Visit& visit) {
  for (int block = 0; block * kLanes < extents.size(); ++block) {
    for (unsigned found = meeting(extents, block, region); found != 0; found &= found - 1) {
      visit(block * kLanes + std::countr_zero(found));
    }
  }
}

class Turner {
 public:
  HWY_INLINE explicit Turner(Vec2 by) : by_(by) {}

  HWY_INLINE void turn(EdgeVec& x, EdgeVec& y) const {
    const EdgeVec cosine = hn::Set(Edges(), by_.x);
    const EdgeVec sine = hn::Set(Edges(), by_.y);
    const EdgeVec turned_x = dot(cosine, hn::Neg(sine), x, y);
    y = dot(sine, cosine, x, y);
    x = turned_x;
  }

  /// Also stores the turned points, if there is somewhere to.
  HWY_INLINE Extent extent_of(const float* xs, const float* ys, int count, Piece* to) const {
    const Edges d;
    EdgeVec low_x = hn::Set(d, kFar), low_y = low_x, high_x = hn::Neg(low_x), high_y = high_x;
    for (int i = 0; i < count; i += hn::Lanes(d)) {
      EdgeVec x = hn::LoadU(d, xs + i), y = hn::LoadU(d, ys + i);
      turn(x, y);
      if (to != nullptr) hn::Store(x, d, &to->x[i]), hn::Store(y, d, &to->y[i]);
      low_x = hn::Min(low_x, x), low_y = hn::Min(low_y, y), high_x = hn::Max(high_x, x), high_y = hn::Max(high_y, y);
    }
    return {{hn::GetLane(hn::MinOfLanes(d, low_x)), hn::GetLane(hn::MinOfLanes(d, low_y))},
            {hn::GetLane(hn::MaxOfLanes(d, high_x)), hn::GetLane(hn::MaxOfLanes(d, high_y))}};
  }

 private:
  Vec2 by_;
};

Work turn(const Figure& figure, Vec2 by, Figure& turned) {
  const Edges d;
  const Turner turner(by);
  const int count = figure.extents.size();
  turned.pieces.resize(count);
  turned.extents.resize(count);
  turned.whole = {};
  for (int p = 0; p < count; ++p) {
    const Piece& from = figure.pieces[p];
    Piece& to = turned.pieces[p];
    to.count = from.count;
    // Corners are read eight at a time, whatever the width of a vector.
    const int padded = from.count > 8 ? Piece::kMostCorners : 8;
    const Extent extent = turner.extent_of(from.x.data(), from.y.data(), padded, &to);
    for (int i = 0; i < padded; i += hn::Lanes(d)) {
      EdgeVec x = hn::Load(d, &from.normal_x[i]), y = hn::Load(d, &from.normal_y[i]);
      turner.turn(x, y);
      hn::Store(x, d, &to.normal_x[i]);
      hn::Store(y, d, &to.normal_y[i]);
      hn::Store(hn::Load(d, &from.offset[i]), d, &to.offset[i]);
    }
    turned.extents.set(p, extent);
    turned.whole.include(extent);
  }
  const int hull = static_cast<int>(figure.hull_x.size());
  turned.tight = hull == 0 ? turned.whole : turner.extent_of(figure.hull_x.data(), figure.hull_y.data(), hull, nullptr);
  const Vec2 center = figure.center_of_mass;
  turned.center_of_mass = {by.x * center.x - by.y * center.y, by.y * center.x + by.x * center.y};
  return 30 + 12 * count + hull / 2;
}

using Depths = std::array<float, Piece::kMostCorners>;

HWY_INLINE EdgeVec swing(EdgeVec normal_x, EdgeVec normal_y, float reach) {
  return hn::Mul(hn::Add(hn::Abs(normal_x), hn::Abs(normal_y)), hn::Set(Edges(), reach));
}

/// How far `other`, lying at `apart`, reaches past each edge of `piece`. Returns the most that each can become.
HWY_INLINE EdgeVec depths_past(const Piece& piece, const Piece& other, Vec2 apart, float clearance, float reach,
                               Depths& depths) {
  const Edges d;
  EdgeVec deepest = hn::Set(d, kFar);
  for (int i = 0; i < piece.count; i += hn::Lanes(d)) {
    const EdgeVec normal_x = hn::Load(d, &piece.normal_x[i]);
    const EdgeVec normal_y = hn::Load(d, &piece.normal_y[i]);
    const auto height = [&](int k) HWY_ATTR {
      return dot(normal_x, normal_y, hn::Set(d, other.x[k]), hn::Set(d, other.y[k]));
    };
    const auto least_of_four = [&](int k) HWY_ATTR {
      return hn::Min(hn::Min(height(k), height(k + 1)), hn::Min(height(k + 2), height(k + 3)));
    };
    EdgeVec nearest = hn::Min(least_of_four(0), least_of_four(4));
    if (other.count > 8) nearest = hn::Min(nearest, hn::Min(least_of_four(8), least_of_four(12)));
    const EdgeVec moved = dot(normal_x, normal_y, hn::Set(d, apart.x), hn::Set(d, apart.y));
    const EdgeVec depth =
        hn::Sub(hn::Add(hn::Load(d, &piece.offset[i]), hn::Set(d, clearance)), hn::Add(nearest, moved));
    hn::StoreU(depth, d, &depths[i]);
    deepest = hn::Min(deepest, hn::Add(depth, swing(normal_x, normal_y, reach)));
  }
  return deepest;
}

/// Keeps the lines that can be the least somewhere in the window.
HWY_INLINE int keep_lines(const Piece& piece, const Depths& depths, float sign, float reach, EdgeVec deepest,
                          Clashes& clashes, int at) {
  const Edges d;
  for (int i = 0; i < piece.count; i += hn::Lanes(d)) {
    const EdgeVec normal_x = hn::Mul(hn::Load(d, &piece.normal_x[i]), hn::Set(d, sign));
    const EdgeVec normal_y = hn::Mul(hn::Load(d, &piece.normal_y[i]), hn::Set(d, sign));
    const EdgeVec depth = hn::LoadU(d, &depths[i]);
    const auto keep = hn::Le(hn::Sub(depth, swing(normal_x, normal_y, reach)), deepest);
    hn::StoreU(hn::Compress(depth, keep), d, &clashes.depth[at]);
    hn::StoreU(hn::Compress(normal_x, keep), d, &clashes.normal_x[at]);
    hn::StoreU(hn::Compress(normal_y, keep), d, &clashes.normal_y[at]);
    at += hn::CountTrue(d, keep);
  }
  return at;
}

HWY_INLINE void add_pair(const Piece& moving, const Piece& still, Vec2 apart, float clearance, float reach,
                         Clashes& clashes) {
  const Edges d;
  Depths past_still;
  Depths past_moving;
  const EdgeVec deepest = hn::Min(depths_past(still, moving, apart, clearance, reach, past_still),
                                  depths_past(moving, still, -1 * apart, clearance, reach, past_moving));
  if (!hn::AllTrue(d, hn::Gt(deepest, hn::Set(d, kSlight)))) return;
  clashes.make_room(2 * Piece::kMostCorners);
  const EdgeVec most = hn::MinOfLanes(d, deepest);
  const int middle = keep_lines(still, past_still, 1, reach, most, clashes, clashes.lines);
  clashes.lines = keep_lines(moving, past_moving, -1, reach, most, clashes, middle);
  clashes.lines_end.push_back(clashes.lines);
}

Work gather(const Scene& scene, const Probe& probe, const Figure& figure, Vec2 at, float reach, Clashes& clashes) {
  clashes.lines = 0;
  clashes.lines_end.clear();
  clashes.neighbors.clear();
  clashes.make_room(0);
  Work work = 30 + scene.extents.size() / 8;
  for_each_meeting(scene.extents, figure.whole.moved(at).grown(reach), [&](int other) HWY_ATTR {
    if (other == probe.body) return;
    const Body& body = scene.bodies[other];
    const Vec2 apart = at - body.at;
    const float range = reach + body.clearance;
    const int lines_before = clashes.lines;
    work += 15;
    for_each_meeting(figure.extents, body.figure.whole.moved(-1 * apart).grown(range), [&](int own) HWY_ATTR {
      work += 8;
      for_each_meeting(body.figure.extents, figure.extents[own].moved(apart).grown(range), [&](int theirs) HWY_ATTR {
        add_pair(figure.pieces[own], body.figure.pieces[theirs], apart, body.clearance, reach, clashes);
        work += 22;
      });
    });
    if (clashes.lines == lines_before) return;
    const float weight = probe.weights[other] * probe.heft * body.heft;
    clashes.neighbors.push_back({other, weight, static_cast<int>(clashes.lines_end.size())});
  });
  return work;
}

/// Each line's depth along the track, and where the track crosses it inwards or outwards.
HWY_INLINE void project_lines(Clashes& clashes, const Track& track) {
  const Floats d;
  const FloatVec far = hn::Set(d, kFar);
  const FloatVec level = hn::Set(d, 1e-5F);
  for (int i = 0; i < clashes.lines; i += hn::Lanes(d)) {
    const FloatVec normal_x = hn::LoadU(d, &clashes.normal_x[i]);
    const FloatVec normal_y = hn::LoadU(d, &clashes.normal_y[i]);
    const FloatVec start = hn::Sub(hn::LoadU(d, &clashes.depth[i]),
                                   dot(normal_x, normal_y, hn::Set(d, track.origin.x), hn::Set(d, track.origin.y)));
    const FloatVec slope = dot(normal_x, normal_y, hn::Set(d, track.along.x), hn::Set(d, track.along.y));
    const FloatVec t = hn::Div(start, slope);
    const auto outwards = hn::Gt(slope, level);
    const FloatVec otherwise = hn::IfThenElse(hn::Or(outwards, hn::Gt(start, hn::Set(d, kSlight))), hn::Neg(far), far);
    hn::StoreU(start, d, &clashes.start[i]);
    hn::StoreU(slope, d, &clashes.slope[i]);
    hn::StoreU(hn::IfThenElse(hn::Lt(slope, hn::Neg(level)), t, otherwise), d, &clashes.enter[i]);
    hn::StoreU(hn::IfThenElse(outwards, t, far), d, &clashes.leave[i]);
  }
}

struct Crossed {
  int pairs = 0;
  int lines = 0;
  int stops = 0;
};

/// Lists the pairs that the track passes through, and where it enters and leaves each.
HWY_INLINE Crossed find_crossed(Clashes& clashes, const Track& track) {
  const Edges d;
  float* stops = clashes.stops.data();
  stops[0] = track.least;
  stops[1] = track.most;
  stops[2] = std::clamp(0.0F, track.least, track.most);
  Crossed count{.stops = 3};
  int pair = 0;
  int begin = 0;
  for (const Clashes::Neighbor& neighbor : clashes.neighbors) {
    for (; pair < neighbor.pairs_end; ++pair) {
      const int end = clashes.lines_end[pair];
      EdgeVec enters = hn::Set(d, track.least);
      EdgeVec leaves = hn::Set(d, track.most);
      for (int i = begin; i < end; i += hn::Lanes(d)) {
        const auto own = hn::FirstN(d, end - i);
        enters = hn::IfThenElse(own, hn::Max(enters, hn::LoadU(d, &clashes.enter[i])), enters);
        leaves = hn::IfThenElse(own, hn::Min(leaves, hn::LoadU(d, &clashes.leave[i])), leaves);
      }
      const float enter = hn::GetLane(hn::MaxOfLanes(d, enters));
      const float leave = hn::GetLane(hn::MinOfLanes(d, leaves));
      const int passes = enter <= leave ? 1 : 0;
      stops[count.stops] = enter;
      count.stops += passes & int{enter > track.least};
      stops[count.stops] = leave;
      count.stops += passes & int{leave < track.most};
      clashes.crossed[count.pairs] = {begin, end, &neighbor};
      count.pairs += passes;
      count.lines += passes * (end - begin);
      begin = end;
    }
  }
  std::fill_n(stops + count.stops, kLanes, track.least);
  return count;
}

HWY_INLINE FloatVec price(const Clashes& clashes, int pairs, FloatVec t) {
  const Floats d;
  const float* start = clashes.start.data();
  const float* slope = clashes.slope.data();
  const Clashes::Crossed* pair = clashes.crossed.data();
  const Clashes::Crossed* const last = pair + pairs;
  FloatVec cost = hn::Mul(hn::Abs(t), hn::Set(d, kNear));
  while (pair != last) {
    FloatVec deepest = hn::Zero(d);
    FloatVec sum = hn::Zero(d);
    const Clashes::Neighbor* neighbor = pair->neighbor;
    for (; pair != last && pair->neighbor == neighbor; ++pair) {
      FloatVec depth = hn::Set(d, kFar);
      for (int line = pair->begin; line < pair->end; ++line) {
        depth = hn::Min(depth, hn::Sub(hn::Set(d, start[line]), hn::Mul(hn::Set(d, slope[line]), t)));
      }
      deepest = hn::Max(deepest, depth);
      sum = hn::Add(sum, hn::Max(depth, hn::Zero(d)));
    }
    const FloatVec depth = hn::Add(deepest, hn::Mul(hn::Sub(sum, deepest), hn::Set(d, kSum)));
    const FloatVec paid = hn::Mul(hn::Sqrt(hn::Add(depth, hn::Set(d, kToll))), hn::Set(d, neighbor->weight));
    cost = hn::Add(cost, hn::IfThenElseZero(hn::Gt(deepest, hn::Set(d, kSlight)), paid));
  }
  return cost;
}

Stop cheapest_stop(Clashes& clashes, const Track& track, Work& work) {
  const Floats d;
  project_lines(clashes, track);
  const Crossed count = find_crossed(clashes, track);
  FloatVec least = hn::Set(d, kFar);
  FloatVec best = hn::Zero(d);
  for (int i = 0; i < count.stops; i += hn::Lanes(d)) {
    const FloatVec t = hn::LoadU(d, &clashes.stops[i]);
    const FloatVec cost = price(clashes, count.pairs, t);
    best = hn::IfThenElse(hn::Or(hn::Lt(cost, least), hn::And(hn::Eq(cost, least), hn::Lt(t, best))), t, best);
    least = hn::Min(least, cost);
  }
  work +=
      80 + 7 * std::ssize(clashes.lines_end) + (count.stops + kLanes - 1) / kLanes * (count.lines + 6 * count.pairs);
  const FloatVec cost = hn::MinOfLanes(d, least);
  return {hn::GetLane(hn::MinOfLanes(d, hn::IfThenElse(hn::Eq(least, cost), best, hn::Set(d, kFar)))),
          hn::GetLane(cost)};
}

/// Where each edge crosses a row, in cells: `at_zero + per_row * row`. Edges that face the other way are far off.
struct Crossings {
  alignas(64) Depths enter_at_zero, leave_at_zero, per_row;
};

HWY_INLINE void find_crossings(const Piece& piece, Vec2 first_cell, float cell, float clearance, Crossings& crossings) {
  const Edges d;
  for (int i = 0; i < piece.count; i += hn::Lanes(d)) {
    const EdgeVec exact_x = hn::Load(d, &piece.normal_x[i]);
    const EdgeVec normal_y = hn::Load(d, &piece.normal_y[i]);
    const auto leaves = hn::Ge(exact_x, hn::Zero(d));
    const EdgeVec size_x = hn::Max(hn::Abs(exact_x), hn::Set(d, 1e-4F));
    const EdgeVec inverse = hn::Div(hn::Set(d, 1), hn::IfThenElse(leaves, size_x, hn::Neg(size_x)));
    const EdgeVec room = hn::Sub(hn::Add(hn::Load(d, &piece.offset[i]), hn::Set(d, clearance)),
                                 dot(exact_x, normal_y, hn::Set(d, first_cell.x), hn::Set(d, first_cell.y)));
    const EdgeVec at_zero = hn::Mul(hn::Mul(room, inverse), hn::Set(d, 1 / cell));
    hn::Store(hn::IfThenElse(leaves, hn::Set(d, -kFar), at_zero), d, &crossings.enter_at_zero[i]);
    hn::Store(hn::IfThenElse(leaves, at_zero, hn::Set(d, kFar)), d, &crossings.leave_at_zero[i]);
    hn::Store(hn::Neg(hn::Mul(normal_y, inverse)), d, &crossings.per_row[i]);
  }
}

HWY_INLINE Work draw_piece(const Body& body, int index, float density, Field& field) {
  const Floats d;
  const Piece& piece = body.figure.pieces[index];
  const Extent extent = body.figure.extents[index].moved(body.at - field.origin).grown(body.clearance);
  const auto cell_at = [&](float at, int most) {
    return static_cast<int>(std::clamp<float>(at / field.cell, 0, most));
  };
  const int first_column = cell_at(extent.low.x, field.columns);
  const int last_column = cell_at(extent.high.x, field.columns - 1);
  const int first_row = cell_at(extent.low.y, field.rows) / kLanes * kLanes;
  const int end_row = (cell_at(extent.high.y, field.rows - 1) / kLanes + 1) * kLanes;
  Crossings crossings;
  find_crossings(piece, field.origin + Vec2{0, field.cell / 2} - body.at, field.cell, body.clearance, crossings);
  const FloatVec weight = hn::Set(d, density);
  for (int row = first_row; row < end_row; row += hn::Lanes(d)) {
    const FloatVec rows = hn::Iota(d, static_cast<float>(row));
    FloatVec enter = hn::Set(d, -kFar);
    FloatVec leave = hn::Set(d, kFar);
    for (int i = 0; i < piece.count; ++i) {
      const FloatVec rise = hn::Mul(rows, hn::Set(d, crossings.per_row[i]));
      enter = hn::Max(enter, hn::Add(rise, hn::Set(d, crossings.enter_at_zero[i])));
      leave = hn::Min(leave, hn::Add(rise, hn::Set(d, crossings.leave_at_zero[i])));
    }
    float* cells = &field.sums[(first_column + 1) * Field::kStride + row];
    FloatVec left = hn::Set(d, static_cast<float>(first_column));
    for (int column = first_column; column <= last_column; ++column, cells += Field::kStride) {
      const FloatVec right = hn::Add(left, hn::Set(d, 1));
      const FloatVec covered = hn::Sub(hn::Min(leave, right), hn::Max(enter, left));
      hn::Store(hn::Max(hn::Load(d, cells), hn::Mul(covered, weight)), d, cells);
      left = right;
    }
  }
  return 15 + (end_row - first_row) / kLanes * (piece.count + 2 * (last_column - first_column));
}

Work draw(const Scene& scene, const Probe& probe, Field& field) {
  constexpr float kMostWeight = 1e4F;  // more would drown the other cells in the sums
  const Floats d;
  const int rows = (field.rows + kLanes - 1) / kLanes * kLanes;
  for (int row = 0; row < rows; row += hn::Lanes(d)) {
    for (int column = 1; column <= field.columns; ++column) {
      hn::Store(hn::Zero(d), d, &field.sums[column * Field::kStride + row]);
    }
  }
  Work work = field.columns * rows / 12;
  const Extent window{field.origin, field.origin + field.cell * Vec2{float(field.columns), float(field.rows)}};
  for_each_meeting(scene.extents, window, [&](int other) HWY_ATTR {
    if (other == probe.body) return;
    const Body& body = scene.bodies[other];
    const float density = std::min(probe.weights[other], kMostWeight) * body.density;
    for_each_meeting(body.figure.extents, window.moved(-1 * body.at).grown(body.clearance),
                     [&](int piece) HWY_ATTR { work += draw_piece(body, piece, density, field); });
  });
  for (int row = 0; row < rows; row += hn::Lanes(d)) {
    FloatVec sum = hn::Zero(d);
    for (int column = 1; column <= field.columns; ++column) {
      float* cells = &field.sums[column * Field::kStride + row];
      sum = hn::Add(sum, hn::Load(d, cells));
      hn::Store(sum, d, cells);
    }
  }
  return work;
}

/// The cheapest of a tile's places: a cost whose last bits are the column and the row.
HWY_INLINE std::int32_t cheapest_in_tile(const float* tile, const Stencil& stencil, int columns, int rows) {
  const Floats d;
  const hn::RebindToSigned<Floats> ints;
  constexpr std::int32_t kNone = std::bit_cast<std::int32_t>(kFar);
  auto least = hn::Set(ints, kNone);
  for (int row = 0; row < rows; row += hn::Lanes(d)) {
    auto in_row = hn::Set(ints, kNone);
    for (int column = 0; column < columns; column += 4) {
      const float* first = tile + column * Field::kStride + row;
      FloatVec a = hn::Set(d, 1e-3F), b = a, c = a, e = a;
      for (const Stencil::Run run : stencil.runs) {
        const auto under = [&](int step) HWY_ATTR {
          const float* at = first + step * Field::kStride;
          return hn::Sub(hn::LoadU(d, at + run.end), hn::LoadU(d, at + run.begin));
        };
        a = hn::Add(a, under(0)), b = hn::Add(b, under(1)), c = hn::Add(c, under(2)), e = hn::Add(e, under(3));
      }
      const auto offer = [&](FloatVec cost, int at) HWY_ATTR {
        const auto rounded = hn::And(hn::BitCast(ints, cost), hn::Set(ints, -Field::kTileColumns * kLanes));
        if (at < columns) in_row = hn::Min(in_row, hn::Or(rounded, hn::Set(ints, at * kLanes)));
      };
      offer(a, column), offer(b, column + 1), offer(c, column + 2), offer(e, column + 3);
    }
    least = hn::Min(least, hn::IfThenElse(hn::FirstN(ints, rows - row), hn::Or(in_row, hn::Iota(ints, row)), least));
  }
  return hn::GetLane(hn::MinOfLanes(ints, least));
}

Work find_hollows(const Field& field, const Stencil& stencil, int orientation, std::vector<Hollow>& hollows) {
  const int columns = field.columns - stencil.columns + 1;
  const int rows = field.rows - stencil.rows + 1;
  Work work = 0;
  for (int column = 0; column < columns; column += Field::kTileColumns) {
    for (int row = 0; row < rows; row += kLanes) {
      const std::int32_t found =
          cheapest_in_tile(&field.sums[column * Field::kStride + row], stencil,
                           std::min(Field::kTileColumns, columns - column), std::min(kLanes, rows - row));
      const Vec2 cells{float(column + found / kLanes % Field::kTileColumns), float(row + found % kLanes)};
      hollows.push_back({std::bit_cast<float>(found) * stencil.scale,
                         field.origin + field.cell * cells - stencil.corner, orientation});
      work += 20 + 8 * std::ssize(stencil.runs);
    }
  }
  return work;
}

}  // namespace stowkit::nest::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stowkit::nest {

HWY_EXPORT(turn);
HWY_EXPORT(gather);
HWY_EXPORT(cheapest_stop);
HWY_EXPORT(draw);
HWY_EXPORT(find_hollows);

Work turn(const Figure& figure, Vec2 by, Figure& turned) { return HWY_DYNAMIC_DISPATCH(turn)(figure, by, turned); }

Work gather(const Scene& scene, const Probe& probe, const Figure& figure, Vec2 at, float reach, Clashes& clashes) {
  return HWY_DYNAMIC_DISPATCH(gather)(scene, probe, figure, at, reach, clashes);
}

Stop cheapest_stop(Clashes& clashes, const Track& track, Work& work) {
  return HWY_DYNAMIC_DISPATCH(cheapest_stop)(clashes, track, work);
}

Work draw(const Scene& scene, const Probe& probe, Field& field) {
  return HWY_DYNAMIC_DISPATCH(draw)(scene, probe, field);
}

Work find_hollows(const Field& field, const Stencil& stencil, int orientation, std::vector<Hollow>& hollows) {
  return HWY_DYNAMIC_DISPATCH(find_hollows)(field, stencil, orientation, hollows);
}

}  // namespace stowkit::nest
#endif
