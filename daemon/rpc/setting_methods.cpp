#include <algorithm>

#include "rpc/method_work.hpp"
#include "rpc/results.hpp"

namespace lcdfb::daemon {
namespace {

using config::DisplayConfig;
using display::Setting;

int require_setting(const DisplayConfig& config, const Setting& setting) {
    const auto max = setting.max(config);
    if (!max) {
        throw_unsupported(config, setting.unsupported_text);
    }
    return *max;
}

void check_value(const DisplayConfig& config, const Setting& setting, int value) {
    const int max = require_setting(config, setting);
    const auto& contrast = config.traits.contrast;
    require_up_to(setting.name, value, max,
                  contrast && setting.name == std::string_view{"contrast"} ? contrast->limit_reason : "");
    if (!setting.allows(config, value)) {
        throw_unsupported(config, "has no standby; use \"save\"");
    }
}

// Through a layer, the cursor counts from that layer's corner.
std::string settings_through(const Layer& layer, const DisplayConfig& config, display::Display& display) {
    display::Status status = current_status(display);
    const config::LayerProperties& place = layer.record.properties;
    chip::Settings& settings = status.settings;
    settings.cursor_row = std::clamp(settings.cursor_row - place.y, 0, place.height - 1);
    settings.cursor_column = std::clamp(settings.cursor_column - place.x, 0, place.width - 1);
    return settings_result(config, status);
}

void borrow(const Request& request, display::OwnerId caller, display::Display& display) {
    std::vector<display::Borrow> fresh;
    fresh.reserve(request.changes.size());
    for (const auto& [setting, value] : request.changes) {
        fresh.push_back({.owner = caller, .setting = setting, .value = value, .layer = request.layer});
    }
    display.change_borrows(
        [&](const display::Borrow& old) {
            return old.owner == caller &&
                   std::ranges::find(request.given_back, old.setting) != request.given_back.end();
        },
        fresh);
}

}  // namespace

MethodWork get_work(const DisplayConfig& config) {
    return [&config](Layer& layer, LayerStack&, display::Display& display) {
        return settings_through(layer, config, display);
    };
}

MethodWork set_work(const DisplayConfig& config, const Request& request, display::OwnerId caller) {
    for (const auto& [setting, value] : request.changes) {
        if (request.layer.empty() || !setting->is_of_the_cursor()) {
            check_value(config, *setting, value);
        }
    }
    const auto& contrast = config.traits.contrast;
    if (request.contrast_max && (!contrast || *request.contrast_max != contrast->max)) {
        throw RpcError{ErrorCode::invalid_params, "contrast_max is set in the configuration only"};
    }
    return [&config, request, caller](Layer& layer, LayerStack&, display::Display& display) {
        for (const auto& [setting, value] : request.changes) {
            if (setting->is_of_the_cursor()) {
                check_value(layer.config, *setting, value);
            }
        }
        request.borrows ? borrow(request, caller, display) : display.change(request.changes, request.layer);
        return settings_through(layer, config, display);
    };
}

MethodWork adjust_work(const DisplayConfig& config, const Request& request) {
    for (const auto& change : request.changes) {
        require_setting(config, *change.first);
    }
    return [&config, steps = request.changes](Layer& layer, LayerStack&, display::Display& display) {
        display::Changes changes;
        for (const auto& [setting, step] : steps) {
            const long long wanted = 0LL + setting->get(display.setting_sources().chosen) + step;
            changes.emplace_back(setting,
                                 std::clamp<long long>(wanted, 0, require_setting(config, *setting)));
        }
        display.change(changes);
        return settings_through(layer, config, display);
    };
}

MethodWork wake_work(const DisplayConfig& config) {
    return [&config](Layer& layer, LayerStack&, display::Display& display) {
        display.wake();
        return settings_through(layer, config, display);
    };
}

}  // namespace lcdfb::daemon
