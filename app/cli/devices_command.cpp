#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/cli/commands.h"
#include "engine/core/output_file.h"
#include "engine/render/headless_context.h"

namespace rankscope {
namespace {

using DeviceTrials = std::vector<HeadlessContext::Trial>;

std::string devices_json(const DeviceTrials& trials) {
  using Json = nlohmann::ordered_json;
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  Json list = Json::array();
  for (const auto& [device, driver, problem, is_default] : trials) {
    list.push_back({{"number", device.number > 0 ? Json(device.number) : Json()},
                    {"device", device.label},
                    {"renderer", or_null(driver.renderer)},
                    {"opengl", or_null(driver.version)},
                    {"problem", or_null(problem)},
                    {"default", is_default}});
  }
  return list.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string devices_text(const DeviceTrials& trials) {
  std::string text;
  for (const auto& [device, driver, problem, is_default] : trials) {
    const std::string name = driver.renderer.empty() ? device.label : driver.renderer + " (" + device.label + ")";
    text +=
        fmt::format("{:<3}{} {}{}\n", device.number > 0 ? std::to_string(device.number) : "-", name,
                    problem.empty() ? "offers " + driver.version : problem, is_default ? ", and is the default" : "");
  }
  return text;
}

}  // namespace

void run_devices(const Arguments& arguments, Progress&) {
  const DeviceTrials trials = HeadlessContext::try_every_device();
  OutputFile out("-");
  out.write(arguments.json ? devices_json(trials) : devices_text(trials));
  out.commit();
  if (std::ranges::none_of(trials, &HeadlessContext::Trial::is_default))
    throw Error(missing_gl_message("no device on this computer offers it"));
}

}  // namespace rankscope
