// stowkit._core. Problems and plans cross as JSON, so the library's readers are the only ones that judge them.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <exception>
#include <functional>
#include <memory>

#include "io/files.hpp"
#include "mip/cbc_program.hpp"
#include "search.hpp"
#include "stowkit/stowkit.hpp"

namespace stowkit::python {
namespace {

namespace py = pybind11;

/// Python ends a daemon thread that asks for the GIL during shutdown by unwinding it. That would abort the process
/// from within a destructor, so no scope guard takes the GIL back.
void without_gil(const std::function<void()>& job) {
  std::exception_ptr failure;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    job();
  } catch (...) {
    failure = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (failure) std::rethrow_exception(failure);
}

/// A message may quote a file name that is not UTF-8.
py::str text(std::string_view message) { return py::bytes(message).attr("decode")("utf-8", "replace"); }

py::list texts(const std::vector<std::string>& messages) {
  py::list list;
  for (const std::string& message : messages) list.append(text(message));
  return list;
}

/// Leaves `target` as it is when the option is absent or None.
template <class T>
void take(const py::dict& options, const char* name, T& target) {
  if (!options.contains(name) || options[name].is_none()) return;
  try {
    target = options[name].cast<T>();
  } catch (const py::cast_error&) {
    throw InputError(std::string(name) + " cannot be " + py::repr(options[name]).cast<std::string>());
  }
}

std::unique_ptr<Search> start_search(bool only_bound, std::string problem, const py::dict& given) {
  Options options;
  std::optional<std::string> start;
  take(given, "time_limit", options.time_limit);
  take(given, "work_limit", options.work_limit);
  take(given, "threads", options.threads);
  take(given, "seed", options.seed);
  take(given, "method", options.method);
  take(given, "start", start);
  take(given, "keep", options.keep);
  take(given, "modules", options.modules);
  take(given, "tolerance", options.tolerance);
  return std::make_unique<Search>(only_bound ? bound : solve, std::move(problem), std::move(start), std::move(options));
}

bool wait_for(const Search& search, double seconds) {
  bool ended = false;
  without_gil([&] { ended = search.wait(seconds); });
  return ended;
}

py::object progress_of(Search& search) {
  const std::optional<Progress> progress = search.take_progress();
  if (!progress) return py::none();
  return py::make_tuple(progress->seconds, progress->best, progress->bound);
}

ReadOptions read_options(const py::dict& given) {
  ReadOptions options;
  take(given, "instance", options.instance);
  take(given, "containers", options.containers);
  take(given, "columns", options.list.columns);
  take(given, "units", options.list.units);
  take(given, "decimal", options.list.decimal);
  take(given, "encoding", options.list.encoding);
  take(given, "sheet", options.list.sheet);
  take(given, "add", options.drawing.add);
  take(given, "copies", options.drawing.copies);
  take(given, "scale", options.drawing.scale);
  take(given, "curve_tolerance", options.drawing.curve_tolerance);
  take(given, "join_tolerance", options.drawing.join_tolerance);
  take(given, "mark_layers", options.drawing.mark_layers);
  take(given, "skip_layers", options.drawing.skip_layers);
  return options;
}

py::tuple read_problem_file(const std::string& path, const py::dict& given) {
  std::string problem;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  ReadOptions options = read_options(given);
  options.on_note = [&](const std::string& note) { notes.push_back(note); };
  options.on_warning = [&](const std::string& warning) { warnings.push_back(warning); };
  without_gil([&] { problem = to_json(read_problem(path, options)); });
  return py::make_tuple(text(problem), texts(notes), texts(warnings));
}

py::str read_plan_file(const std::string& path) {
  std::string plan;
  without_gil([&] { plan = to_json(read_plan(path)); });
  return text(plan);
}

py::str tidy_problem(std::string json) {
  without_gil([&] { json = to_json(problem_from_json(json)); });
  return text(json);
}

py::str tidy_plan(std::string json) {
  without_gil([&] { json = to_json(plan_from_json(json)); });
  return text(json);
}

py::list violations(const std::string& problem, const std::string& plan) {
  std::vector<Violation> found;
  without_gil([&] { found = check(problem_from_json(problem), plan_from_json(plan)); });
  py::list list;
  for (const Violation& each : found) {
    list.append(py::make_tuple(each.rule, text(each.message), each.container, each.placements));
  }
  return list;
}

py::bytes render(const std::string& problem, const std::string& plan, const std::string& path) {
  const std::optional<ReportFormat> format = report_format_of(path);
  if (!format) throw InputError(path + ": the name must end in .html, .csv, .xlsx, .glb, .svg or .dxf");
  std::string bytes;
  without_gil([&] { bytes = render_report(problem_from_json(problem), plan_from_json(plan), *format); });
  return bytes;
}

void write_bytes(const std::string& path, const std::string& bytes) {
  without_gil([&] { write_file(path, bytes); });
}

void raise_input_error(std::exception_ptr failure) {
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const InputError& error) {
    PyErr_SetObject(py::module_::import("stowkit._errors").attr("InputError").ptr(), text(error.what()).ptr());
  }
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  Py_AtExit(Search::end_all);
  py::register_local_exception_translator(raise_input_error);
  module.attr("VERSION") = STOWKIT_VERSION;
  module.def("use_cbc_program", linear::use_cbc_program);
  module.def("read_problem", read_problem_file).def("read_plan", read_plan_file);
  module.def("tidy_problem", tidy_problem).def("tidy_plan", tidy_plan);
  module.def("check", violations).def("render", render).def("write", write_bytes);
  py::class_<Search>(module, "Search")
      .def(py::init(&start_search))
      .def("wait", wait_for)
      .def("stop", &Search::stop)
      .def("take_progress", progress_of)
      .def("take_warnings", [](Search& search) { return texts(search.take_warnings()); })
      .def("plan", [](const Search& search) { return text(search.plan()); });
}

}  // namespace stowkit::python
