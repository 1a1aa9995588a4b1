// rankscope._native, whose types are in python/rankscope/_native.pyi.

#include "engine/analysis/dtw/series_distances.h"
#include "engine/core/error.h"
#include "engine/questions/aliases_frame.h"
#include "engine/session/aliases.h"
#include "engine/session/catalog.h"
#include "engine/session/info.h"
#include "engine/session/open.h"
#include "engine/session/request_options.h"
#include "engine/workspace/projection_options.h"
#include "python/native/calls.h"
#include "python/native/columns.h"

namespace rankscope::python {
namespace nb = nanobind;
namespace {

GivenOptions options_of(const nb::list& pairs) {
  GivenOptions options;
  for (const nb::handle pair : pairs) options.emplace_back(bytes_of(pair[0]), bytes_of(pair[1]));
  return options;
}

SharedSession shared(Session session) { return {std::make_shared<const Session>(std::move(session))}; }

// What was doubtful before a file was refused is often why, so the warnings are kept either way.
Answer open_with_warnings(OpenRequest request, Errand errand) {
  apply_options(reading_options(), errand.options, request.reading);
  ImportReport report;
  try {
    SharedSession opened = shared(open_session(std::move(request), report, errand.progress));
    errand.warnings = report.warnings;
    return opened;
  } catch (const Error&) {
    errand.warnings = report.warnings;
    throw;
  }
}

Task* start_opening(const OpenRequest& request, const nb::list& options, nb::object inputs = {}) {
  return new Task(
      options_of(options), [request](Errand errand) { return open_with_warnings(request, errand); }, std::move(inputs));
}

Task* start_generating(const nb::list& options) {
  return new Task(options_of(options),
                  [](Errand errand) { return shared(generate_session(parsed(synthetic_options(), errand.options))); });
}

// Series i is values[ends[i − 1], ends[i]).
Task* start_measuring(nb::handle values, nb::handle ends, const nb::list& options) {
  const std::span<const double> all = values_of<double>(values);
  std::vector<std::span<const double>> series;
  std::int64_t begin = 0;
  for (const std::int64_t end : values_of<std::int64_t>(ends)) {
    if (end < begin || end > std::ssize(all)) throw std::out_of_range("a series ends outside the values");
    series.push_back(all.first(end).subspan(std::exchange(begin, end)));
  }
  auto work = [own_series = std::move(series)](Errand errand) {
    Matrix matrix(own_series.size());
    measure_series(own_series, parsed(projection_options(), errand.options).window, errand.progress, matrix.cells());
    return matrix;
  };
  return new Task(options_of(options), std::move(work), nb::borrow(values));
}

Task* start_asking(const SharedSession& of, nb::handle question, nb::handle subject, const nb::list& options) {
  return new Task(options_of(options), [of, name = bytes_of(question), about = bytes_of(subject)](Errand errand) {
    return call(*of.session, name, about, errand);
  });
}

// Of the sessions, or if there are none, of the files.
Task* start_matching(const nb::list& paths, const nb::list& opened, const nb::list& options) {
  std::vector<std::shared_ptr<const Session>> sessions;
  for (const nb::handle each : opened) sessions.push_back(nb::cast<const SharedSession&>(each).session);
  return new Task(options_of(options), [files = bytes_of_each(paths), sessions](Errand errand) {
    const OpenRequest request{files, parsed(reading_options(), errand.options)};
    return frame_of(sessions.empty() ? find_aliases(request, errand.progress)
                                     : find_aliases(sessions, errand.progress));
  });
}

// Whatever the command line would print after "rankscope: " is a ValueError.
void translate_failure(const std::exception_ptr& failure, void* /*payload*/) {
  try {
    std::rethrow_exception(failure);
  } catch (const Error& error) {
    PyErr_SetObject(PyExc_ValueError, to_python(std::string(error.what())).ptr());
  } catch (const UsageError& error) {
    PyErr_SetObject(PyExc_ValueError, to_python(std::string(error.what())).ptr());
  } catch (const std::domain_error& error) {
    PyErr_SetString(PyExc_RuntimeError, error.what());
  } catch (const Cancelled&) {
    // Only Python's own end stops work that a thread is still waiting for, and this ends that thread quietly.
    PyErr_SetNone(PyExc_SystemExit);
  } catch (const std::bad_alloc&) {
    PyErr_SetString(PyExc_MemoryError, out_of_memory);
  }
}

void bind_task(nb::module_& module) {
  nb::class_<Task>(module, "Task")
      .def("fileno", &Task::descriptor)
      .def("stage", [](const Task& task) { return task.progress().stage(); })
      .def("fraction", [](const Task& task) { return task.progress().fraction(); })
      .def("cancel", &Task::cancel)
      .def("warnings", &Task::warnings)
      .def("take_answer", &Task::take_answer);
}

void bind_session(nb::module_& module) {
  nb::class_<SharedSession>(module, "Session")
      .def("name", [](const SharedSession& of) { return to_python(of.session->dataset().name); })
      .def("items", [](const SharedSession& of) { return to_python(of.session->dataset().item_names); })
      .def("info", [](const SharedSession& of) { return to_python(info_json(*of.session)); })
      .def("ask", start_asking);
}

}  // namespace
}  // namespace rankscope::python

// NOLINTNEXTLINE(performance-unnecessary-value-param, readability-identifier-naming): nanobind's macro
NB_MODULE(_native, module) {
  using namespace rankscope;
  using namespace rankscope::python;
  // Objects that are alive at exit, as a notebook's are, are no leak.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate_failure);
  module.attr("version") = RANKSCOPE_VERSION;
  bind_task(module);
  bind_session(module);
  module.def("open_files", [](const nb::list& paths, const nb::list& options) {
    return start_opening({bytes_of_each(paths)}, options);
  });
  module.def("open_columns", [](nb::handle name, const nb::list& columns, const nb::list& options) {
    return start_opening({.table = std::make_shared<const MemoryTable>(table_of(bytes_of(name), columns))}, options,
                         columns);
  });
  module.def("aliases", start_matching);
  module.def("code_objects", code_objects);
  module.def("generate", start_generating);
  module.def("measure_series", start_measuring);
  module.def("bundled_files", [] {
    nb::list paths;
    for (const BundledDataset& dataset : bundled_datasets()) paths.append(nb::bytes(dataset.path.c_str()));
    return paths;
  });
}
