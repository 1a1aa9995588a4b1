#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/device_check.h"
#include "app/cli/output.h"
#include "engine/core/measures.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

struct CheckOptions {
  bool is_wanted = false;
  std::string pictures_folder;
};

Descriptors<CheckOptions> check_options() {
  return {{{.name = "check", .help = "Compare each device's pictures with the processor's, and time it"},
           member<&CheckOptions::is_wanted>},
          {{.name = "pictures", .form = "DIR", .help = "Keep the pictures that differ in this folder"},
           member<&CheckOptions::pictures_folder>}};
}

Json or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json device_json(const HeadlessContext::Trial& trial) {
  return {{"number", trial.device.number > 0 ? Json(trial.device.number) : Json()},
          {"device", trial.device.label},
          {"renderer", or_null(trial.driver.renderer)},
          {"opengl", or_null(trial.driver.version)},
          {"problem", or_null(trial.problem)},
          {"default", trial.is_default}};
}

std::string device_text(const HeadlessContext::Trial& trial) {
  const auto& [device, driver, problem, is_default] = trial;
  const std::string name = driver.renderer.empty() ? device.label : driver.renderer + " (" + device.label + ")";
  return fmt::format("{:<3}{} {}{}\n", device.number > 0 ? std::to_string(device.number) : "-", name,
                     problem.empty() ? "offers " + driver.version : problem, is_default ? ", and is the default" : "");
}

Json verdict_json(const DeviceVerdict& verdict) {
  Json json = {{"passed", verdict.is_right()},
               {"error", or_null(verdict.error)},
               {"pictures", Json::array()},
               {"gestures", Json::array()}};
  for (const PictureVerdict& picture : verdict.pictures) {
    json["pictures"].push_back({{"name", picture.name},
                                {"passed", picture.is_right()},
                                {"mean_difference", in_hundredths(picture.difference.mean)},
                                {"worst_patch", in_hundredths(picture.difference.worst_patch)},
                                {"error", or_null(picture.error)}});
  }
  for (const auto& [size, gestures] : verdict.gestures) {
    for (const GestureTimes& times : gestures) {
      json["gestures"].push_back({{"name", times.name},
                                  {"size", fmt::format("{}x{}", size.x, size.y)},
                                  {"frames", times.frame_ms.size()},
                                  {"incomplete_frames", times.incomplete_frames},
                                  {"median_ms", in_hundredths(percentile(times.frame_ms, 50))},
                                  {"worst_ms", in_hundredths(percentile(times.frame_ms, 100))}});
    }
  }
  return json;
}

std::string verdict_text(const DeviceVerdict& verdict) {
  std::string text =
      fmt::format("   {} of {} pictures match the processor's.\n",
                  std::ranges::count_if(verdict.pictures, &PictureVerdict::is_right), verdict.pictures.size());
  for (const PictureVerdict& picture : verdict.pictures) {
    if (!picture.error.empty()) {
      text += fmt::format("   {} was not drawn: {}\n", picture.name, picture.error);
    } else if (!picture.is_right()) {
      text += fmt::format("   {} differs by {:.1f} of 255 on average, and by {:.0f} in its worst patch.\n",
                          picture.name, picture.difference.mean, picture.difference.worst_patch);
    }
  }
  if (!verdict.gestures.empty())
    text += fmt::format("   A frame of {} items takes so many ms (median; * if some showed only a sample):\n",
                        format_count(check_crowd_items));
  for (const auto& [size, gestures] : verdict.gestures) {
    text += fmt::format("   {}x{}", size.x, size.y);
    for (const GestureTimes& times : gestures)
      text += fmt::format("  {} {:.1f}{}", times.name, percentile(times.frame_ms, 50),
                          times.incomplete_frames > 0 ? "*" : "");
    text += '\n';
  }
  return verdict.error.empty() ? text : text + "   The check was cut short: " + verdict.error + '\n';
}

void run_devices(const Arguments& arguments, Progress& progress) {
  const auto [checks, pictures_folder] = arguments.parse(check_options());
  const bool json = output_of(arguments).json;
  if (!checks && !pictures_folder.empty()) throw UsageError("--pictures goes with --check");
  const std::vector<HeadlessContext::Trial> trials = HeadlessContext::try_every_device();
  std::optional<DeviceCheck> check;
  Json list = Json::array();
  bool is_right = true;
  bool has_gpu = false;
  for (const HeadlessContext::Trial& trial : trials) {
    list.push_back(device_json(trial));
    // Line by line, so that a driver that crashes has been named.
    if (!json) print(device_text(trial));
    if (checks) list.back()["check"] = nullptr;
    if (!checks || !trial.problem.empty()) continue;
    if (!check) check.emplace(progress);
    const DeviceVerdict verdict = check->run_on(trial.device, pictures_folder);
    is_right &= verdict.is_right();
    has_gpu |= !names_software(trial.driver.renderer);
    list.back()["check"] = verdict_json(verdict);
    if (!json) print(verdict_text(verdict));
  }
  if (json) print(json_text(list));
  if (std::ranges::none_of(trials, &HeadlessContext::Trial::is_default))
    throw Error(missing_gl_message("no device on this computer offers it"));
  if (!is_right) {
    throw Error(std::string("a device has failed the check. Use --drawing software or another --device with it. ") +
                (pictures_folder.empty() ? "--pictures DIR keeps the pictures that differ."
                                         : "Any pictures that differ are in " + pictures_folder));
  }
  if (checks && !json)
    print(has_gpu ? "The check has passed.\n" : "The check has passed, but in software alone: no GPU could be used.\n");
}

}  // namespace

Command devices_command() {
  return {.name = "devices",
          .summary = "List the graphics devices, or check that they draw rightly",
          .examples = "rankscope devices\nrankscope devices --check",
          .files = Files::none,
          .own_flags = [] { return joined<Flag>({{flag_of(json_option())}, flags_of(check_options())}); },
          .run = run_devices};
}

}  // namespace rankscope
