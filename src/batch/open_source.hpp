#pragma once

#include "batch/batch.hpp"

namespace stowkit::batch {

/// The problems of the settings' input, with a reading for each scenario. Throws InputError.
Source open_source(const Settings& settings, const std::atomic<bool>& stop);

/// Whether the path names something that has no end to go back from: "-", a pipe or a device.
bool is_stream(const std::string& path);

}  // namespace stowkit::batch
