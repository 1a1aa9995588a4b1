#pragma once

#include "engine/options/flag.h"
#include "engine/questions/frame.h"
#include "engine/session/provenance.h"
#include "engine/session/queries.h"

namespace rankscope {

// Works on a session of its own, which has the call's filters. It throws Error or Cancelled.
using Answerer = std::function<Frame(Session&, Progress&)>;

// A function that answers a question, with the options that the question alone has.
struct Answering {
  Answering(Frame (*answer)(Session&, Progress&))
      : prepare([answer](const GivenOptions&) { return answer; }),
        settings([](const GivenOptions&) { return Json::object(); }) {}

  // `check` may refuse the request with a UsageError.
  template <typename Request>
  Answering(Frame (*answer)(Session&, const Request&, Progress&), const Descriptors<Request>& options,
            void (*check)(const Request&) = nullptr)
      : flags(flags_of(options)),
        prepare([=](const GivenOptions& given) {
          const Request request = parsed(options, given);
          if (check != nullptr) check(request);
          return [=](Session& session, Progress& progress) { return answer(session, request, progress); };
        }),
        settings([=](const GivenOptions& given) {
          const Request request = parsed(options, given);
          Json all = Json::object();
          for (const Descriptor<Request>& option : options)
            add_setting(all, option.spec, form_of(option), spell_option(option, request));
          return all;
        }) {}

  Flags flags;
  std::function<Answerer(const GivenOptions&)> prepare;
  std::function<Json(const GivenOptions&)> settings;  // with the defaults of those that are not given
};

// All that the front ends know about one question. Each file of this folder defines one, and registry.cpp lists them.
// It is then a command, a method in Python, and a name for the library's ask(), with the usual filters.
struct Question {
  std::string name;
  std::string summary;   // one line, without a full stop
  std::string result;    // sentences that name the columns
  std::string examples;  // commands, one to a line
  Answering answering;
  std::vector<std::string>
      takes;             // by name, the options of the view and the projection that matter besides the filters
  GivenOptions implies;  // these come before those that are given
  // Its rows are the sentences of a column "text", and it leaves a snapshot for each in the session.
  bool makes_tour = false;
};

inline constexpr const char* list_measures =
    "Kendall's τ-b, rank-biased overlap (Webber, Moffat and Zobel, 2010; p = 0.9) and rank-turbulence divergence "
    "(Dodds et al., 2023)";

// For a column of counts, in which 0 stands for none.
inline std::optional<std::uint32_t> unless_zero(std::uint32_t count) {
  return count > 0 ? std::optional(count) : std::nullopt;
}

// The option of a question that lists the first so many of its answers.
template <typename Request>
Descriptor<Request> count_option() {
  return {{.name = "count", .help = "How many to list", .bounds = {1, 4e9}, .shows_default = true},
          member<&Request::count>};
}

}  // namespace rankscope
