// Problems whose parts or sheets come from SVG and DXF files. Every function throws InputError.
#pragma once

#include "io/drawing/drawing_list.hpp"

namespace stowkit::drawing {

/// By its name, or by its start if the name has no extension, as a pipe's has none.
bool is_drawing(const std::string& path, std::string_view bytes);

/// The problem of one drawing, in either format, and those that the options add.
/// `path` only names it: with default options no file is opened.
Problem read_drawing(const std::string& path, std::string_view bytes, const ReadOptions& options = {});
/// The problem of a list of drawings, or of a cargo list, whose sheets may be strips and drawings too.
/// A list that gives sizes is cargo, even if it names its rows after drawings.
Problem read_list(const std::string& path, std::string_view bytes, const ReadOptions& options);

/// Replaces the containers with those of `options`, which may be strips and drawings too.
/// A strip sets the objective to `min_size`.
void set_containers(Problem& problem, const ReadOptions& options);

/// Refuses options that only drawings can follow.
void require_no_drawing_options(const std::string& path, const ReadOptions& options);
/// Warns of options for reading a drawing, unless a sheet is one. For parts that are not drawings.
void doubt_drawing_options(const ReadOptions& options);
/// Whether a value of `ReadOptions::containers` is a strip or a drawing.
bool is_strip_or_drawn(const std::string& value);

/// The path in "FILE" or "FILE=COPIES".
std::string path_in(const std::string& value);

}  // namespace stowkit::drawing
