#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "app/cli/device_check.h"
#include "app/cli/terminal_progress.h"
#include "engine/core/measures.h"
#include "engine/core/output_file.h"
#include "engine/style/numbers.h"

namespace rankscope {
namespace {

using DeviceJson = nlohmann::ordered_json;

DeviceJson or_null(const std::string& text) { return text.empty() ? DeviceJson() : DeviceJson(text); }
double in_hundredths(double number) { return std::round(number * 100) / 100; }

DeviceJson device_json(const HeadlessContext::Trial& trial) {
  return {{"number", trial.device.number > 0 ? DeviceJson(trial.device.number) : DeviceJson()},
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

DeviceJson verdict_json(const DeviceVerdict& verdict) {
  DeviceJson json = {{"passed", verdict.is_right()},
                     {"error", or_null(verdict.error)},
                     {"pictures", DeviceJson::array()},
                     {"gestures", DeviceJson::array()}};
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

void print_now(const std::string& text) {
  TerminalProgress::clear_line();
  OutputFile out("-");
  out.write(text);
  out.commit();
}

}  // namespace

void run_devices(const Arguments& arguments, Progress& progress) {
  if (!arguments.check && !arguments.pictures_folder.empty()) throw UsageError("--pictures goes with --check");
  const std::vector<HeadlessContext::Trial> trials = HeadlessContext::try_every_device();
  std::optional<DeviceCheck> check;
  DeviceJson list = DeviceJson::array();
  bool is_right = true;
  bool has_gpu = false;
  for (const HeadlessContext::Trial& trial : trials) {
    list.push_back(device_json(trial));
    // Line by line, so that a driver that crashes has been named.
    if (!arguments.json) print_now(device_text(trial));
    if (arguments.check) list.back()["check"] = nullptr;
    if (!arguments.check || !trial.problem.empty()) continue;
    if (!check) check.emplace(progress);
    const DeviceVerdict verdict = check->run_on(trial.device, arguments.pictures_folder);
    is_right &= verdict.is_right();
    has_gpu |= !names_software(trial.driver.renderer);
    list.back()["check"] = verdict_json(verdict);
    if (!arguments.json) print_now(verdict_text(verdict));
  }
  if (arguments.json) print_now(list.dump(2, ' ', false, DeviceJson::error_handler_t::replace) + '\n');
  if (std::ranges::none_of(trials, &HeadlessContext::Trial::is_default))
    throw Error(missing_gl_message("no device on this computer offers it"));
  if (!is_right) {
    throw Error(std::string("a device has failed the check. Use --drawing software or another --device with it. ") +
                (arguments.pictures_folder.empty() ? "--pictures DIR keeps the pictures that differ."
                                                   : "Any pictures that differ are in " + arguments.pictures_folder));
  }
  if (arguments.check && !arguments.json)
    print_now(has_gpu ? "The check has passed.\n"
                      : "The check has passed, but in software alone: no GPU could be used.\n");
}

}  // namespace rankscope
