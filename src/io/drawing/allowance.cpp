#include "io/drawing/allowance.hpp"

#include "stowkit/error.hpp"

namespace stowkit::drawing {

void Allowance::spend_entity() { require_entities(++entities_); }

void Allowance::require_entities(std::size_t count) {
  if (count <= kMostEntities) return;
  throw InputError("with each copy counted, the drawing " + past_limit(kMostEntities, "entities"));
}

void Allowance::spend_vertices(std::size_t count) { require_vertices(vertices_ += count); }

void Allowance::require_vertices(std::size_t count) {
  if (count <= kMostFileVertices) return;
  throw InputError("with its curves flattened, the drawing " + past_limit(kMostFileVertices, "vertices"));
}

void Allowance::require_depth(std::size_t depth) {
  if (depth > kMostNesting) throw InputError("the drawing " + past_limit(kMostNesting, "levels of groups or blocks"));
}

void Allowance::refuse_steps() {
  throw InputError("the work of reading the drawing " + past_limit(kMostSteps, "steps") + "; split or simplify it");
}

}  // namespace stowkit::drawing
