#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "display/setting_table.hpp"
#include "input/button_event.hpp"
#include "layers/layer_stack.hpp"

namespace lcdfb::daemon {

inline constexpr std::size_t max_message_bytes = 64 * 1024;
inline constexpr int max_nesting = 16;
inline constexpr std::size_t max_batch = 64;

enum class ErrorCode {
    parse_error = -32700,
    invalid_request = -32600,
    no_such_method = -32601,
    invalid_params = -32602,
    internal = -32603,
    no_such_display = -32001,
    not_on_this_chip = -32002,
    offline = -32003,
};

class RpcError : public std::runtime_error {
public:
    RpcError(ErrorCode code, const std::string& message) : std::runtime_error{message}, code_{code} {}

    ErrorCode code() const { return code_; }

private:
    ErrorCode code_;
};

enum class Method {
    list,
    info,
    get,
    set,
    present,
    text,
    clear,
    glyph,
    snapshot,
    stats,
    subscribe,
    reinit,
    selftest,
    layer,
    layers,
    remove_layer,
    adjust,
    wake,
    listen,
    press
};

/// One request, with its parameters checked as far as that can be done without knowing the display.
struct Request {
    /// As JSON; nothing for a notification.
    std::optional<std::string> id;
    /// Where there is one, the rest means nothing.
    std::optional<RpcError> error;
    Method method = Method::list;
    std::optional<std::string> display;
    /// What followed a dot in the parameter `display`; empty for the display itself.
    std::string layer;

    /// For `adjust`, the values are steps.
    display::Changes changes;
    bool borrows = false;
    std::vector<const display::Setting*> given_back;
    /// It has `blanked` or `idle` true, so its `power` is only what `get` said.
    bool echoes_rest = false;
    /// What `get` gave may be sent back to `set` whole.
    std::optional<int> contrast_max;
    TextEdit text;
    char32_t character = 0;
    std::vector<std::uint8_t> glyph_rows;
    LayerRequest layer_request;
    /// For `listen`; nothing is all of them.
    std::optional<std::vector<std::string>> buttons;
    /// For `press`.
    std::string button;
    std::optional<input::Action> action;
};

/// One line from a client.
struct Message {
    bool batch = false;
    std::vector<Request> requests;
};

/// Takes any bytes; what is wrong with them becomes a request with an error.
Message parse_message(std::string_view line);

/// A message that only has this error to be answered.
Message refusal(ErrorCode code, const std::string& cause);

/// One reply, without its line break. `id` and `result` are JSON.
std::string result_reply(const std::string& id, const std::string& result);
std::string error_reply(const std::string& id, const RpcError& error);

}  // namespace lcdfb::daemon
