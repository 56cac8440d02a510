#pragma once
#include <cstdlib>
#define TUNE(name, value) inline const float name = std::getenv(#name) ? std::atof(std::getenv(#name)) : value
