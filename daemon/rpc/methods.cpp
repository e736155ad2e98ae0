#include "rpc/methods.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "config/spelling.hpp"
#include "rpc/results.hpp"

namespace lcdfb::daemon {
namespace {

using config::DisplayConfig;

// A display's part of a request. It runs on the display's thread, and may throw.
using MethodWork = std::function<std::string(Canvas&, display::Display&)>;

[[noreturn]] void throw_unsupported(const DisplayConfig& config, std::string_view what) {
    throw RpcError{ErrorCode::not_on_this_chip, fmt::format("the {} {}", config.chip, what)};
}

void check_range(const char* name, int value, int max, std::string_view reason = {}) {
    if (value < 0 || value > max) {
        throw RpcError{ErrorCode::invalid_params,
                       fmt::format("{} can't be {}; give 0 to {}{}{}", name, value, max,
                                   value > max && !reason.empty() ? ": " : "", value > max ? reason : "")};
    }
}

DisplayThread& find_display(const DisplaySet& displays, const std::optional<std::string>& name) {
    DisplayThread* thread = name ? displays.find(*name) : displays.threads().front().get();
    if (thread == nullptr) {
        std::vector<std::string> names(displays.threads().size());
        std::ranges::transform(displays.threads(), names.begin(),
                               [](const auto& known) { return known->config().name; });
        throw RpcError{ErrorCode::no_such_display,
                       fmt::format("there is no display {}; give {}", config::in_quotes(name.value_or("")),
                                   config::join_with_or(names))};
    }
    return *thread;
}

display::Status status_of(display::Display& display) {
    display::Status status;
    display.read_status(status);
    return status;
}

std::string show(Canvas& canvas, display::Display& display) {
    display.show(canvas.frame());
    display.require_online();
    return frame_result(status_of(display));
}

MethodWork set(const DisplayConfig& config, const Request& request) {
    const auto& contrast = config.traits.contrast;
    for (const auto& [setting, value] : request.changes) {
        const auto max = setting->max(config);
        if (!max) {
            throw_unsupported(config, setting->unsupported_text);
        }
        const std::string_view name = setting->name;
        if (name == "power" && value == static_cast<int>(chip::Power::standby) && !config.traits.standby) {
            throw_unsupported(config, "has no standby; use \"save\"");
        }
        check_range(setting->name, value, *max, name == "contrast" ? contrast->limit_reason : "");
    }
    if (request.contrast_max && (!contrast || *request.contrast_max != contrast->max)) {
        throw RpcError{ErrorCode::invalid_params, "contrast_max is set in the configuration only"};
    }
    return [&config, changes = request.changes](Canvas&, display::Display& display) {
        display.change(changes);
        return settings_result(config, status_of(display));
    };
}

MethodWork write_text(const DisplayConfig& config, const TextEdit& edit) {
    check_range("row", edit.row.value_or(0), config.text_grid().rows - 1);
    check_range("column", edit.column.value_or(0), config.text_grid().columns - 1);
    return [edit](Canvas& canvas, display::Display& display) {
        canvas.write_text(edit);
        return show(canvas, display);
    };
}

MethodWork define_glyph(const DisplayConfig& config, const Request& request) {
    if (!config.traits.characters) {
        throw_unsupported(config, "has no user-defined glyphs; draw into the framebuffer instead");
    }
    check_range("the number of rows", static_cast<int>(request.glyph_rows.size()),
                config.traits.characters->cell_height);
    std::optional<pixel::Dots> dots;
    if (!request.glyph_rows.empty()) {
        std::ranges::copy(request.glyph_rows, dots.emplace().begin());
    }
    return [character = request.character, dots](Canvas& canvas, display::Display& display) {
        if (!canvas.define_glyph(character, dots)) {
            throw RpcError{ErrorCode::invalid_params,
                           fmt::format("a display has at most {} glyphs; take one back with empty rows",
                                       Canvas::max_glyphs)};
        }
        return show(canvas, display);
    };
}

// Empty for the methods that the status alone answers.
MethodWork work_for(const DisplayConfig& config, const Request& request) {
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
            return [](Canvas& canvas, display::Display& display) {
                canvas.present();
                return show(canvas, display);
            };
        case Method::reinit:
            return [](Canvas& canvas, display::Display& display) {
                display.restart();
                return show(canvas, display);
            };
        case Method::snapshot:
            return [](Canvas&, display::Display& display) { return snapshot_result(display.snapshot()); };
        case Method::selftest:
            if (!config.traits.reads) {
                throw_unsupported(
                    config,
                    "of this display can't be read; a self-test needs a parallel bus with pins.rd or "
                    "pins.rw, and allow_reads = true");
            }
            return [](Canvas&, display::Display& display) { return self_test_result(display.self_test()); };
        default:
            return {};
    }
}

void post_work(const DisplaySet& displays, DisplayThread& thread, MethodWork work, const Caller& caller) {
    const auto outcome = std::make_shared<Outcome>();
    thread.post(
        [outcome, work = std::move(work)](Canvas& canvas, display::Display& display) {
            try {
                *outcome = work(canvas, display);
            } catch (const RpcError& error) {
                *outcome = error;
            } catch (const display::Offline& error) {
                *outcome = RpcError{ErrorCode::offline, error.what()};
            } catch (const std::runtime_error& error) {
                *outcome = RpcError{ErrorCode::internal, error.what()};
            }
        },
        [&displays, outcome, answer = caller.answer] {
            displays.post_to_socket_thread([outcome, answer] { answer(*outcome); });
        },
        caller.job_class);
}

// Nothing where a display has not made its first attempt to start.
std::optional<std::string> list(const DisplaySet& displays) {
    std::vector<std::string> infos;
    for (const auto& thread : displays.threads()) {
        const auto status = thread->status();
        if (!status) {
            return std::nullopt;
        }
        infos.push_back(info_result(thread->config(), *status, displays.shared().directory));
    }
    return fmt::format("[{}]", fmt::join(infos, ","));
}

std::optional<std::string> answer_from_status(const DisplaySet& displays, const DisplayThread& thread,
                                              Method method, const Caller& caller) {
    const auto status = thread.status();
    if (!status) {
        return std::nullopt;
    }
    switch (method) {
        case Method::info:
            return info_result(thread.config(), *status, displays.shared().directory);
        case Method::get:
            return settings_result(thread.config(), *status);
        case Method::stats:
            return stats_result(thread.config(), *status);
        case Method::subscribe:
            caller.subscribe(thread);
            return subscribe_result(thread.config());
        default:
            return list(displays);
    }
}

}  // namespace

void dispatch(DisplaySet& displays, const Request& request, const Caller& caller) {
    if (request.error) {
        caller.answer(*request.error);
        return;
    }
    try {
        DisplayThread& thread = find_display(displays, request.display);
        if (MethodWork work = work_for(thread.config(), request)) {
            post_work(displays, thread, std::move(work), caller);
        } else if (const auto result = answer_from_status(displays, thread, request.method, caller)) {
            caller.answer(*result);
        } else {
            const auto again = [&displays, request, caller] { dispatch(displays, request, caller); };
            if (request.method == Method::list) {
                displays.ping_all(again);
            } else {
                thread.ping([&displays, again] { displays.post_to_socket_thread(again); });
            }
        }
    } catch (const RpcError& error) {
        caller.answer(error);
    }
}

}  // namespace lcdfb::daemon
