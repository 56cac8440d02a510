// DXF's 255 numbered colours.
#pragma once

#include <string>

namespace stowkit::drawing {

/// Black on white paper and white on a black screen: no colour of its own.
inline constexpr int kPlainColorNumber = 7;

/// As "#rrggbb".
std::string color_of_rgb(int rgb);
int rgb_of_color(const std::string& color);

/// Empty for the plain colour and for a number that is none.
std::string numbered_color(int number);
int nearest_color_number(const std::string& color);

}  // namespace stowkit::drawing
