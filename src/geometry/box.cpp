#include "geometry/box.hpp"

#include "geometry/box_tree.hpp"

namespace stowkit {
namespace {

void append_difference(Box rest, const Box& cut, std::vector<Box>& out) {
  if (!overlaps(rest, cut)) {
    out.push_back(rest);
    return;
  }
  for (const int k : kAxes) {
    if (rest.low[k] < cut.low[k]) {
      out.push_back(rest);
      out.back().high[k] = rest.low[k] = cut.low[k];
    }
    if (rest.high[k] > cut.high[k]) {
      out.push_back(rest);
      out.back().low[k] = rest.high[k] = cut.high[k];
    }
  }
}

}  // namespace

std::vector<Box> disjoint_cover(const std::vector<Box>& boxes) {
  const BoxTree tree(boxes);
  std::vector<Box> cover;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (boxes[i].empty()) continue;
    std::vector<std::size_t> later;
    tree.for_each_overlapping(boxes[i], [&](std::size_t other) {
      if (other > i) later.push_back(other);
    });
    std::ranges::sort(later);
    std::vector<Box> pieces = {boxes[i]};
    for (const std::size_t other : later) {
      std::vector<Box> rest;
      for (const Box& piece : pieces) append_difference(piece, boxes[other], rest);
      pieces = std::move(rest);
    }
    cover.insert(cover.end(), pieces.begin(), pieces.end());
  }
  return cover;
}

}  // namespace stowkit
