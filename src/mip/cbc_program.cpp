#include "mip/cbc_program.hpp"

#include <utility>

#include "mip/cbc_search.hpp"

namespace stowkit::linear {
namespace {

std::string cbc_program;

/// Lists the parts of a request once, for writing and for reading.
template <class Stream>
void transfer_request(Stream& stream, auto& model, auto& options, auto& allowed) {
  stream.numbers(allowed, options.cutoff, options.gap, options.cuts, options.heuristics);
  for (auto& value : stream.sized(options.start)) stream.numbers(value);
  for (auto& column : stream.sized(model.columns)) {
    stream.numbers(column.low, column.high, column.cost, column.integer, column.priority);
  }
  for (auto& row : stream.sized(model.rows)) {
    stream.numbers(row.low, row.high);
    for (auto& term : stream.sized(row.terms)) stream.numbers(term.index, term.factor);
  }
}

struct RequestWriter {
  void numbers(auto... values) { (request.push_back(static_cast<double>(values)), ...); }
  const auto& sized(const auto& list) {
    numbers(list.size());
    return list;
  }

  std::vector<double> request;
};

struct RequestReader {
  template <class... T>
  void numbers(T&... values) {
    ((values = static_cast<T>(request[next++])), ...);
  }
  auto& sized(auto& list) {
    list.resize(static_cast<std::size_t>(request[next++]));
    return list;
  }

  std::span<const double> request;
  std::size_t next = 0;
};

}  // namespace

void use_cbc_program(std::string path) { cbc_program = std::move(path); }

void serve_as_cbc_program() {
  ChildProcess::serve([](std::span<const double> request, const ChildProcess::Send& send) {
    LinearModel model;
    MipOptions options;
    Work allowed = 0;
    RequestReader reader{request};
    transfer_request(reader, model, options, allowed);
    search_with_cbc(model, options, allowed, send);
  });
}

ChildProcess start_cbc(const LinearModel& model, const MipOptions& options, Work allowed) {
  if (cbc_program.empty()) {
    return ChildProcess([&](const ChildProcess::Send& send) { search_with_cbc(model, options, allowed, send); });
  }
  RequestWriter writer;
  transfer_request(writer, model, options, allowed);
  return {cbc_program, writer.request};
}

}  // namespace stowkit::linear
