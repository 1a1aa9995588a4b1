#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/load.h"
#include "app/cli/output.h"
#include "app/cli/terminal_progress.h"
#include "engine/core/text_formats.h"
#include "engine/questions/registry.h"
#include "engine/session/request_options.h"

namespace rankscope {
namespace {

void require_name_for_sentences(const std::string& path) try {
  // Only a name that promises no format at all suits both.
  for (const TextFormat format : {TextFormat::csv, TextFormat::json}) require_name_for(format, path);
} catch (const UsageError&) {
  throw UsageError("cannot write " + path +
                   ": give a name that ends in .txt for the list, in .json with --json, or in .rankscope for a tour");
}

void check_answer_output(const Question& question, const Arguments& arguments, bool saves_tour) {
  const auto [path, json] = output_of(arguments);
  if (const SaveOptions saving = arguments.parse(save_options()); !saves_tour && (saving.shown_only || saving.force))
    throw UsageError("--shown-only and --force are for a tour: give --out a name that ends in .rankscope");
  check_output(path, arguments, saves_tour ? Writing::workspace : Writing::result);
  if (saves_tour) return;
  if (question.makes_tour && !json) return require_name_for_sentences(path);
  require_name_for(json ? TextFormat::json : TextFormat::csv, path);
}

void write_sentences(const Frame& frame, OutputFile& out) {
  const auto& sentences =
      std::get<Frame::Labels>(std::ranges::find(frame.columns, "text", &Frame::Column::name)->cells);
  const std::size_t width = std::to_string(sentences.size()).size();
  for (const std::size_t row : indices(sentences.size()))
    out.write(fmt::format("{:>{}}. {}\n", row + 1, width, sentences[row]));
}

void ask(const Question& question, Arguments arguments, Progress& progress) {
  const auto [path, json] = output_of(arguments);
  const bool saves_tour = question.makes_tour && path.ends_with(workspace_extension);
  check_answer_output(question, arguments, saves_tour);
  const Answerer answer = prepare_answer(question, arguments.others);
  OutputFile out(saves_tour ? "-" : path);
  arguments.of_view = joined({question.implies, arguments.of_view});
  Session session = load(arguments, progress);
  if (saves_tour) require_not_input(path, session, Writing::workspace);
  const Frame frame = answer(session, progress);
  if (saves_tour) {
    const SaveOptions saving = arguments.parse(save_options());
    save_session(session, path, saving, progress);  // no slide needs the projection, which is slow to make
    print_aside("note: " + describe_save(session, saving, progress));
  }
  TerminalProgress::clear_line();
  if (json) {
    frame.write_json([&](std::string_view text) { out.write(text); });
  } else if (question.makes_tour) {
    write_sentences(frame, out);
  } else {
    frame.write_csv({out, arguments.parse(csv_options()).guard_for(path)});
  }
  out.commit();
}

}  // namespace

Command command_of(const Question& question) {
  const auto flags = [&question] {
    return joined({flags_of<Output>({out_option(), json_option()}),
                   question.makes_tour ? flags_of(save_options()) : flags_of(csv_options()), flags_of(question)});
  };
  return {.name = question.name,
          .summary = question.summary,
          .examples = question.examples,
          .own_flags = flags,
          .run = std::bind_front(ask, std::cref(question)),
          .result = question.result};
}

}  // namespace rankscope
