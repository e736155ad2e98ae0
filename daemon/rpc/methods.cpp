#include "rpc/methods.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "config/spelling.hpp"
#include "rpc/button_methods.hpp"
#include "rpc/method_work.hpp"
#include "rpc/results.hpp"

namespace lcdfb::daemon {
namespace {

using config::DisplayConfig;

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

// These need a display's thread only to look at the layer that they address.
MethodWork status_work(const DisplayConfig& config, Method method, const ShmDirectory& directory) {
    if (method == Method::get) {
        return get_work(config);
    }
    return [&config, method, &directory](Layer& layer, LayerStack& layers, display::Display& display) {
        return method == Method::info
                   ? layer_info_result(layer, layers.now(), current_status(display), directory)
               : method == Method::stats ? stats_result(config, current_status(display))
                                         : subscribe_result(config.name);
    };
}

// Empty for the methods that the status alone answers.
MethodWork work_for(const DisplayConfig& config, const Request& request, const ShmDirectory& directory,
                    display::OwnerId owner) {
    switch (request.method) {
        case Method::set:
            return set_work(config, request, owner);
        case Method::adjust:
            return adjust_work(config, request);
        case Method::wake:
            return wake_work(config);
        case Method::text:
        case Method::clear:
            return text_work(config, request);
        case Method::glyph:
            return glyph_work(config, request);
        case Method::present:
            return present_work();
        case Method::reinit:
            return reinit_work();
        case Method::layer:
            return layer_work(request, directory, owner);
        case Method::layers:
            return layers_work(directory);
        case Method::remove_layer:
            return remove_layer_work(request);
        case Method::snapshot:
            return [](Layer&, LayerStack&, display::Display& display) {
                return snapshot_result(display.snapshot());
            };
        case Method::selftest:
            if (!config.traits.reads) {
                throw_unsupported(
                    config,
                    "of this display can't be read; a self-test needs a parallel bus with pins.rd or "
                    "pins.rw, and allow_reads = true");
            }
            return [](Layer&, LayerStack&, display::Display& display) {
                return self_test_result(display.self_test());
            };
        case Method::list:
            return {};
        default:
            return request.layer.empty() ? MethodWork{} : status_work(config, request.method, directory);
    }
}

Outcome outcome_of(const std::function<std::string()>& work) {
    try {
        return work();
    } catch (const RpcError& error) {
        return error;
    } catch (const NoSuchLayer& error) {
        return RpcError{ErrorCode::no_such_display, error.what()};
    } catch (const config::LayerError& error) {
        return RpcError{ErrorCode::invalid_params, error.what()};
    } catch (const display::Offline& error) {
        return RpcError{ErrorCode::offline, error.what()};
    } catch (const std::runtime_error& error) {
        return RpcError{ErrorCode::internal, error.what()};
    }
}

void post_work(const DisplaySet& displays, DisplayThread& thread, const Request& request,
               const Caller& caller, MethodWork work, display::OwnerId owner) {
    const auto outcome = std::make_shared<Outcome>();
    const auto finish = [&displays, outcome, caller, subscribes = request.method == Method::subscribe,
                         name = thread.config().name] {
        const DisplayThread* current = displays.find(name);
        if (subscribes && current != nullptr && std::holds_alternative<std::string>(*outcome)) {
            caller.subscribe(*current);
        }
        caller.answer(*outcome);
    };
    thread.post(
        [outcome, work = std::move(work), layer = request.layer, owner, &owners = displays.shared().owners](
            LayerStack& layers, display::Display& display) {
            // The clean-up after a connection that has been closed may have overtaken its last request.
            if (owner == 0 || owners.contains(owner)) {
                *outcome = outcome_of([&] { return work(layers.find(layer), layers, display); });
            }
        },
        [&displays, finish] { displays.post_to_socket_thread(finish); }, caller.job_class);
}

// Only a layer has to be looked up on the display's thread, so a press does not wait for the bus.
void dispatch_button_method(DisplaySet& displays, DisplayThread& thread, const Request& request,
                            const Caller& caller) {
    const display::OwnerId owner = request.method == Method::listen ? caller.owner() : 0;
    const auto run = [&displays, name = thread.config().name, request, caller, owner] {
        request.method == Method::listen ? run_listen(displays, name, request, caller, owner)
                                         : run_press(displays, name, request, caller);
    };
    if (request.layer.empty()) {
        run();
        return;
    }
    Caller looking_up = caller;
    looking_up.answer = [run, caller](const Outcome& outcome) {
        std::holds_alternative<RpcError>(outcome) ? caller.answer(outcome) : run();
    };
    post_work(
        displays, thread, request, looking_up,
        [](Layer&, LayerStack&, display::Display&) { return std::string{}; }, 0);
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
            return subscribe_result(thread.config().name);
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
        if (request.method == Method::listen || request.method == Method::press) {
            dispatch_button_method(displays, thread, request, caller);
            return;
        }
        const display::OwnerId owner = request.borrows || request.layer_request.owned ? caller.owner() : 0;
        if (MethodWork work = work_for(thread.config(), request, displays.shared().directory, owner)) {
            post_work(displays, thread, request, caller, std::move(work), owner);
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
