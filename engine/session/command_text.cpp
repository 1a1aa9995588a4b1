#include "engine/session/command_text.h"

#include <fmt/format.h>

#include "engine/charts/registry.h"
#include "engine/core/error.h"
#include "engine/core/names.h"
#include "engine/core/output_file.h"
#include "engine/model/look/crowding.h"
#include "engine/session/inputs.h"
#include "engine/session/request_options.h"
#include "engine/view_options/view_json.h"
#include "engine/view_options/view_options.h"
#include "engine/workspace/projection_options.h"

namespace rankscope {
namespace {

// Terminals take lines of 4,096 bytes, and Linux arguments of 128 KiB.
constexpr std::size_t longest_inline_state = 2000;

// What a command opens, and what that gives without further options.
struct Origin {
  std::vector<std::string> files;
  ImportOptions reading;
  ViewState view;
  ProjectionOptions projection;
  const char* unsaved = nullptr;  // what the workspace must be saved for, if it does not hold it yet
  bool is_fresh = true;           // its view is not one that a workspace holds
};

// Whether a command that finds `stored` in its input would draw the projections that the session has.
bool gives_same_projections(const Session& session, const Projections& stored, bool is_tour) {
  const auto gives_same = [&](const ViewState& view) {
    const SharedProjection shown = needs_projection(view) ? session.projections.find(projection_key(view)) : nullptr;
    const SharedProjection found =
        stored.options == session.projections.options ? stored.find(projection_key(view)) : nullptr;
    return !shown || (found ? found == shown : shown->is_repeatable);
  };
  return is_tour ? std::ranges::all_of(session.snapshots(), gives_same, &Snapshot::view) : gives_same(session.view());
}

Origin choose_origin(const Session& session, bool is_tour) {
  const Source& source = *session.source;
  const bool has_data_files = !source.is_workspace && !source.request.files.empty();
  if (has_data_files && !is_tour && gives_same_projections(session, {}, false))
    return {source.request.files, source.request.reading, source.unchanged_view};

  const std::optional<SavedWorkspace>& saved = session.saved;
  const bool has_slides = !is_tour || (saved && saved->state.snapshots == session.snapshots());
  if (saved && has_slides && gives_same_projections(session, saved->projections, is_tour))
    return {{saved->path}, {}, saved->state.view, saved->projections.options, nullptr, false};

  Origin origin{{saved ? saved->path : usual_workspace_path(session)},
                {},
                default_view_state(session.dataset()),
                session.projections.options};
  origin.view.pictures = session.view().pictures;  // --reset keeps them
  origin.unsaved = !has_slides ? "snapshots" : saved || has_data_files ? "projection" : "data";
  return origin;
}

class Words {
 public:
  void add(const std::string& word) { text_ += " " + shell_quoted(word); }

  template <typename Owner>
  void add(const Descriptors<Owner>& options, const GivenOptions& given) {
    for (const auto& [name, value] : given) {
      const auto option = std::ranges::find(options, name, [](const auto& each) { return each.spec.name; });
      if (form_of(*option).empty()) {
        add("--" + name);
      } else {
        add(name, value);
      }
    }
  }

  template <typename Owner>
  void add_changes(const Descriptors<Owner>& options, Owner usual, const Owner& wanted) {
    add(options, spell_changes(options, usual, wanted));
  }

  void add(const std::string& name, const std::string& value) {
    // A value that starts with a dash would be taken for an option.
    if (value.starts_with('-')) return add("--" + name + "=" + value);
    add("--" + name);
    add(value);
  }

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

// Named by its content, so that no earlier command's file is ever changed.
std::string write_state_file(const std::string& state, const std::filesystem::path& folder) {
  std::error_code ignored;
  std::filesystem::create_directories(folder, ignored);
  const std::filesystem::path path = folder / fmt::format("view-{:016x}.json", std::hash<std::string>()(state));
  OutputFile file(path);
  file.write(state);
  file.commit();
  return path;
}

// Adds the flags that lead from the origin's view to `wanted`, and returns the rest as JSON.
std::string add_view(Words& words, Session& session, Origin origin, const ViewState& wanted,
                     const ViewOptions& options) {
  GivenOptions given = spell_changes(options, origin.view, wanted, {&session.model});
  // Without it, the command would choose a view for itself.
  const bool takes_view =
      std::ranges::any_of(options, [](const ViewOption& option) { return option.spec.name == "view"; });
  if (takes_view && values_given(given, "view").empty() &&
      (type_of(wanted).is_for_crowds || (origin.is_fresh && is_crowded(session.model, wanted.ranking, wanted.filters))))
    given.emplace(given.begin(), "view", wanted.view);
  // The same flag reads the files, so the choice that they were opened with must give way.
  if (!values_given(given, "metrics").empty()) origin.reading.metrics.clear();
  for (auto* files : {&origin.reading.alias_files, &origin.reading.join_files}) *files = absolute_paths(*files);
  words.add_changes(reading_options(), {}, origin.reading);
  words.add(options, given);
  return view_changes(origin.view, wanted);
}

// What `export` takes, and cares about.
std::string add_shown_items(Words& words, Session& session, const Origin& origin) {
  ViewState wanted = origin.view;
  wanted.ranking = session.view().ranking;
  wanted.filters = session.view().filters;
  ViewOptions options = view_options();
  std::erase_if(options, [](const ViewOption& option) {
    // --pattern would need all that the patterns depend on.
    return option.spec.name == "pattern" || option.spec.scope == Scope::picture;
  });
  return add_view(words, session, origin, wanted, options);
}

}  // namespace

CopiedCommand command_for(const Session& session, const RenderRequest& request, bool is_csv,
                          const std::filesystem::path& state_folder) {
  const bool is_tour = !is_csv && request.play == Play::snapshots;
  Session subject = session.fork();
  if (is_csv) subject.projections = {};
  const Origin origin = choose_origin(subject, is_tour);

  Words words;
  for (const std::string& file : origin.files)
    words.add(file == "-" ? file : std::filesystem::absolute(file).lexically_normal().string());
  words.add("out", request.out);
  std::string state;
  if (is_tour) {
    if (const std::optional<ThemeName> theme = session.wishes.slide_theme)
      words.add("theme", std::string(theme_names[static_cast<std::size_t>(*theme)]));
  } else {
    if (origin.unsaved != nullptr) words.add("--reset");
    state = is_csv ? add_shown_items(words, subject, origin)
                   : add_view(words, subject, origin, session.view(), view_options());
  }
  if (!is_csv) {
    words.add_changes(projection_options(), origin.projection, session.projections.options);
    words.add_changes(joined({size_options(), video_options()}), {request.out}, request);
  }

  CopiedCommand command;
  if (state.size() > longest_inline_state) {
    state = "@" + write_state_file(state, state_folder);
    command.note = "It reads its selection from " + state.substr(1);
  }
  if (!state.empty()) words.add("state", state);
  if (origin.unsaved != nullptr) {
    command.needs_saving = true;
    command.note = fmt::format("It needs the saved workspace for its {}: save that first (Ctrl+S)", origin.unsaved);
    command.text = fmt::format("# This needs the saved workspace for its {}. Save it under the name below first.\n",
                               origin.unsaved);
  }
  command.text += (is_csv ? "rankscope export" : "rankscope render") + words.text();
  return command;
}

}  // namespace rankscope
