#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/overrides.hpp"

namespace stowkit::batch {

/// Changes that are made to every problem of a batch.
struct Scenario {
  std::string name;
  std::vector<std::string> containers;  ///< as --container gives them; the reader applies these
  std::optional<Problem> setting;       ///< gives its containers and rules
  Overrides overrides;

  /// Throws InputError.
  void apply_to(Problem& problem) const;
  /// Equal for scenarios that make the same changes, also where they name files.
  std::string fingerprint() const;
};

/// The text of --scenario, such as "container=40hc,support=1", on top of what the other flags say. Throws InputError.
Scenario parse_scenario(const std::string& text, const Scenario& base);

}  // namespace stowkit::batch
