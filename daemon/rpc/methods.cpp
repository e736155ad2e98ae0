#include "rpc/methods.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "config/words.hpp"
#include "rpc/results.hpp"

namespace lcdfb::daemon {
namespace {

using config::DisplayConfig;

// A display's part of a request. It runs on the display's thread, and may throw.
using Work = std::function<std::string(Screen::Stage&)>;

[[noreturn]] void lacks(const DisplayConfig& config, std::string_view what) {
    throw RpcError{ErrorCode::not_on_this_chip, fmt::format("the {} {}", config.chip, what)};
}

void check_range(const char* name, int value, int max, std::string_view reason = {}) {
    if (value < 0 || value > max) {
        throw RpcError{ErrorCode::invalid_params,
                       fmt::format("{} can't be {}; give 0 to {}{}{}", name, value, max,
                                   value > max && !reason.empty() ? ": " : "", value > max ? reason : "")};
    }
}

Screen& find_screen(const Fleet& fleet, const std::optional<std::string>& name) {
    Screen* screen = name ? fleet.find(*name) : fleet.screens().front().get();
    if (screen == nullptr) {
        std::vector<std::string> names(fleet.screens().size());
        std::ranges::transform(fleet.screens(), names.begin(),
                               [](const auto& known) { return known->config().name; });
        throw RpcError{ErrorCode::no_such_display,
                       fmt::format("there is no display {}; give {}", config::in_quotes(name.value_or("")),
                                   config::either(names))};
    }
    return *screen;
}

display::Status status_of(display::Display& display) {
    display::Status status;
    display.read_status(status);
    return status;
}

std::string show(Screen::Stage& stage) {
    stage.display.show(stage.canvas.frame());
    stage.display.require_online();
    return frame_result(status_of(stage.display));
}

Work set(const DisplayConfig& config, const Request& request) {
    const auto& contrast = config.traits.contrast;
    for (const auto& [setting, value] : request.changes) {
        const auto max = setting->max(config);
        if (!max) {
            lacks(config, setting->lack);
        }
        const std::string_view name = setting->name;
        if (name == "power" && value == static_cast<int>(chip::Power::standby) && !config.traits.standby) {
            lacks(config, "has no standby; use \"save\"");
        }
        check_range(setting->name, value, *max, name == "contrast" ? contrast->limit_reason : "");
    }
    if (request.contrast_max && (!contrast || *request.contrast_max != contrast->max)) {
        throw RpcError{ErrorCode::invalid_params, "contrast_max is set in the configuration only"};
    }
    return [&config, changes = request.changes](Screen::Stage& stage) {
        stage.display.change(changes);
        return settings_result(config, status_of(stage.display));
    };
}

Work write_text(const DisplayConfig& config, const TextEdit& edit) {
    check_range("row", edit.row.value_or(0), config.text_grid().rows - 1);
    check_range("column", edit.column.value_or(0), config.text_grid().columns - 1);
    return [edit](Screen::Stage& stage) {
        stage.canvas.write_text(edit);
        return show(stage);
    };
}

Work define_glyph(const DisplayConfig& config, const Request& request) {
    if (!config.traits.characters) {
        lacks(config, "has no user-defined glyphs; draw into the framebuffer instead");
    }
    check_range("the number of rows", static_cast<int>(request.glyph_rows.size()),
                config.traits.characters->cell_height);
    std::optional<pixel::Dots> dots;
    if (!request.glyph_rows.empty()) {
        std::ranges::copy(request.glyph_rows, dots.emplace().begin());
    }
    return [character = request.character, dots](Screen::Stage& stage) {
        if (!stage.canvas.define_glyph(character, dots)) {
            throw RpcError{ErrorCode::invalid_params,
                           fmt::format("a display has at most {} glyphs; take one back with empty rows",
                                       Canvas::max_glyphs)};
        }
        return show(stage);
    };
}

// Empty for the methods that the status alone answers.
Work plan(const DisplayConfig& config, const Request& request) {
    switch (request.method) {
        case Method::set:
            return set(config, request);
        case Method::text:
            return write_text(config, request.text);
        case Method::clear:
            return write_text(config, {});
        case Method::glyph:
            return define_glyph(config, request);
        case Method::present:
            return [](Screen::Stage& stage) {
                stage.canvas.present();
                return show(stage);
            };
        case Method::reinit:
            return [](Screen::Stage& stage) {
                stage.display.restart();
                return show(stage);
            };
        case Method::snapshot:
            return [](Screen::Stage& stage) { return snapshot_result(stage.display.snapshot()); };
        case Method::selftest:
            if (!config.traits.reads) {
                lacks(config,
                      "of this display can't be read; a self-test needs a parallel bus with pins.rd or "
                      "pins.rw, and allow_reads = true");
            }
            return [](Screen::Stage& stage) { return self_test_result(stage.display.self_test()); };
        default:
            return {};
    }
}

void hand_over(const Fleet& fleet, Screen& screen, Work work, const Caller& caller) {
    const auto outcome = std::make_shared<Outcome>();
    screen.post(
        [outcome, work = std::move(work)](Screen::Stage& stage) {
            try {
                *outcome = work(stage);
            } catch (const RpcError& error) {
                *outcome = error;
            } catch (const display::Offline& error) {
                *outcome = RpcError{ErrorCode::offline, error.what()};
            } catch (const std::runtime_error& error) {
                *outcome = RpcError{ErrorCode::internal, error.what()};
            }
        },
        [&fleet, outcome, answer = caller.answer] { fleet.defer()([outcome, answer] { answer(*outcome); }); },
        caller.lane);
}

// Nothing where a display has not made its first attempt to start.
std::optional<std::string> list(const Fleet& fleet) {
    std::vector<std::string> infos;
    for (const auto& screen : fleet.screens()) {
        const auto status = screen->status();
        if (!status) {
            return std::nullopt;
        }
        infos.push_back(info_result(screen->config(), *status, fleet.commons().directory));
    }
    return fmt::format("[{}]", fmt::join(infos, ","));
}

std::optional<std::string> look_up(const Fleet& fleet, const Screen& screen, Method method,
                                   const Caller& caller) {
    const auto status = screen.status();
    if (!status) {
        return std::nullopt;
    }
    switch (method) {
        case Method::info:
            return info_result(screen.config(), *status, fleet.commons().directory);
        case Method::get:
            return settings_result(screen.config(), *status);
        case Method::stats:
            return stats_result(screen.config(), *status);
        case Method::subscribe:
            caller.subscribe(screen);
            return subscribe_result(screen.config());
        default:
            return list(fleet);
    }
}

}  // namespace

void carry_out(Fleet& fleet, const Request& request, const Caller& caller) {
    if (request.error) {
        caller.answer(*request.error);
        return;
    }
    try {
        Screen& screen = find_screen(fleet, request.display);
        if (Work work = plan(screen.config(), request)) {
            hand_over(fleet, screen, std::move(work), caller);
        } else if (const auto result = look_up(fleet, screen, request.method, caller)) {
            caller.answer(*result);
        } else {
            const auto again = [&fleet, request, caller] { carry_out(fleet, request, caller); };
            if (request.method == Method::list) {
                fleet.call_roll(again);
            } else {
                screen.post([](Screen::Stage&) {}, [&fleet, again] { fleet.defer()(again); });
            }
        }
    } catch (const RpcError& error) {
        caller.answer(error);
    }
}

}  // namespace lcdfb::daemon
