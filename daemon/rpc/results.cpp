#include "rpc/results.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <nlohmann/json.hpp>

#include "display/setting_table.hpp"
#include "pixel/converter.hpp"
#include "pixel/text.hpp"

namespace lcdfb::daemon {
namespace {

using display::Setting;
// Ordered, so that people who read a reply find the name first.
using nlohmann::ordered_json;

std::string text_of(const ordered_json& value) {
    return value.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
}

std::string base64(std::span<const std::uint8_t> bytes) {
    namespace iterators = boost::archive::iterators;
    using Encoder = iterators::base64_from_binary<iterators::transform_width<const std::uint8_t*, 6, 8>>;
    std::string text{Encoder{bytes.data()}, Encoder{bytes.data() + bytes.size()}};
    return text.append((3 - bytes.size() % 3) % 3, '=');
}

void add_settings(ordered_json& result, const config::DisplayConfig& config, const display::Status& status) {
    for (const Setting& setting : display::all_settings()) {
        const int value = setting.get(status.settings);
        if (!setting.max(config)) {
            continue;
        }
        if (setting.kind == Setting::Kind::word) {
            result[setting.name] = setting.words[value];
        } else {
            result[setting.name] =
                setting.kind == Setting::Kind::boolean ? ordered_json(value != 0) : ordered_json(value);
        }
    }
    if (config.traits.contrast) {
        result["contrast_max"] = config.traits.contrast->max;
    }
    if (config.blank_after > io::Duration::zero()) {
        result["blanked"] = status.blanked;
    }
    if (config.idle_after > io::Duration::zero()) {
        result["idle"] = status.idle;
    }
}

ordered_json graphic_info(const config::DisplayConfig& config, const ShmDirectory& directory) {
    const pixel::Layout layout = config.layout();
    const chip::Traits& traits = config.traits;
    return {{"width", layout.width},
            {"height", layout.height},
            {"format", pixel::name(layout.format)},
            {"stride", layout.stride()},
            {"path", directory.path_of(config.name + ".fb")},
            {"rotate", static_cast<int>(config.rotation)},
            {"dither", pixel::name(config.dither)},
            {"gray_levels", traits.gray_levels},
            {"segment_offset", traits.glass.segment_offset},
            {"common_offset", traits.glass.common_offset},
            {"common_lines", traits.common_lines > 0 ? traits.common_lines : traits.glass.height},
            {"mirror_x", traits.glass.mirror_x},
            {"mirror_y", traits.glass.mirror_y},
            {"chip_widths", traits.chip_widths},
            {"reversed_chips", traits.reversed_chips}};
}

std::string notification(const char* method, const ordered_json& parameters) {
    return text_of({{"jsonrpc", "2.0"}, {"method", method}, {"params", parameters}});
}

ordered_json info_of(const config::DisplayConfig& config, const display::Status& status,
                     const ShmDirectory& directory) {
    constexpr int cell_width = 5;
    ordered_json result{{"name", config.name}, {"chip", config.chip}, {"online", status.online}};
    if (!status.online) {
        result["error"] = status.error;
    }
    const chip::CharacterGrid grid = config.text_grid();
    result.update(config.traits.characters ? ordered_json{{"columns", grid.columns},
                                                          {"rows", grid.rows},
                                                          {"cell_width", cell_width},
                                                          {"cell_height", grid.cell_height}}
                                           : graphic_info(config, directory));
    result.update(
        ordered_json{{"text_path", directory.path_of(config.name + ".txt")},
                     {"text_columns", grid.columns},
                     {"text_rows", grid.rows},
                     {"emissive", config.traits.emissive},
                     {"bus", config.traits.bus},
                     {"backend", config.simulated ? "sim" : "linux"},
                     {"update", config.update == config::UpdateMode::present ? "present" : "auto"}});
    return result;
}

}  // namespace

std::string info_result(const config::DisplayConfig& config, const display::Status& status,
                        const ShmDirectory& directory) {
    return text_of(info_of(config, status, directory));
}

std::string layer_info_result(const Layer& layer, io::Time now, const display::Status& status,
                              const ShmDirectory& directory) {
    const LayerRecord& record = layer.record;
    const config::LayerProperties& own = record.properties;
    ordered_json properties{
        {"name", record.name},  {"x", own.x}, {"y", own.y},           {"width", own.width},
        {"height", own.height}, {"z", own.z}, {"opaque", own.opaque}, {"visible", own.visible}};
    if (!layer.config.traits.characters) {
        properties["format"] = pixel::name(own.format);
    }
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(
        std::clamp<io::Duration>(record.expires_at - now, {}, std::chrono::years{2}));
    properties["seconds"] = record.expires_at == display::never
                                ? ordered_json{}
                                : ordered_json(static_cast<double>(left.count()) / 1000);
    properties["owned"] = record.owner != 0;
    ordered_json result = info_of(layer.config, status, directory);
    result["layer"] = properties;
    result["drawn"] = layer.canvas->drawn();
    return text_of(result);
}

std::string settings_result(const config::DisplayConfig& config, const display::Status& status) {
    ordered_json result;
    add_settings(result, config, status);
    return text_of(result);
}

std::string stats_result(const config::DisplayConfig& config, const display::Status& status) {
    const auto& totals = status.totals;
    ordered_json result{{"frames", totals.frames},
                        {"bus_bytes", totals.driver.bus_bytes},
                        {"bus_transfers", totals.driver.bus_transfers},
                        {"errors", totals.errors},
                        {"heals", totals.heals},
                        {"upsets", totals.driver.upsets}};
    if (config.simulated) {
        result["violations"] = status.violations;
    }
    if (config.traits.scanned) {
        const chip::ScanCounters scan = totals.driver.scan.value_or(chip::ScanCounters{});
        result.update(ordered_json{
            {"frame_hz", scan.frame_hz}, {"late_rows", scan.late_rows}, {"stalls", scan.stalls}});
        if (config.traits.drives_fr) {
            result["fr_balance"] = scan.fr_balance;
        }
    }
    return text_of(result);
}

std::string frame_result(const display::Status& status, bool covered) {
    ordered_json result{{"frame", status.totals.frames}};
    if (covered) {
        result["covered"] = true;
    }
    return text_of(result);
}

std::string snapshot_result(const display::Snapshot& snapshot) {
    const pixel::Bitmap& picture = snapshot.picture;
    ordered_json result{
        {"width", picture.width()}, {"height", picture.height()}, {"pixels", base64(picture.bytes())}};
    if (snapshot.gray) {
        std::vector<std::uint8_t> gray8(snapshot.gray->bytes().size());
        pixel::encode(*snapshot.gray, pixel::Format::gray8, gray8);
        result["gray"] = base64(gray8);
    }
    for (const std::u32string& line : snapshot.lines) {
        result["lines"].push_back(pixel::to_utf8(line));
    }
    return text_of(result);
}

std::string self_test_result(const std::vector<std::string>& faults) {
    return text_of({{"passed", faults.empty()}, {"faults", faults}});
}

std::string subscribe_result(const std::string& address) {
    return text_of({{"display", address}});
}

std::string press_result(bool delivered) {
    return text_of({{"delivered", delivered}});
}

// The JSON library would add a quarter to a press's latency. No name has a control character.
std::string button_notification(const std::string& address, const input::ButtonEvent& event) {
    std::string text =
        R"({"jsonrpc":"2.0","method":"button","params":{"display":")" + address + R"(","button":")";
    for (const char letter : event.button) {
        text.append(letter == '"' || letter == '\\' ? 1 : 0, '\\').push_back(letter);
    }
    text.append(R"(","action":")")
        .append(input::action_names[static_cast<std::size_t>(event.action)])
        .append(R"("}})");
    return text;
}

std::string frame_notification(const config::DisplayConfig& config, const display::Status& status) {
    return notification("frame", {{"display", config.name}, {"frame", status.totals.frames}});
}

std::string settings_notification(const config::DisplayConfig& config, const display::Status& status) {
    ordered_json parameters{{"display", config.name}};
    add_settings(parameters, config, status);
    return notification("settings", parameters);
}

}  // namespace lcdfb::daemon
