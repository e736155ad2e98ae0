#include "rpc/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <nlohmann/json.hpp>

#include "config/button_keys.hpp"
#include "config/spelling.hpp"
#include "pixel/text.hpp"
#include "rpc/surrogates.hpp"

namespace lcdfb::daemon {
namespace {

using config::in_quotes;
using display::Setting;
using nlohmann::json;

// In the order of Method.
constexpr std::string_view method_names[] = {"list",         "info",   "get",      "set",      "present",
                                             "text",         "clear",  "glyph",    "snapshot", "stats",
                                             "subscribe",    "reinit", "selftest", "layer",    "layers",
                                             "remove_layer", "adjust", "wake",     "listen",   "press"};

std::string either(std::span<const std::string_view> words) {
    return config::join_with_or({words.begin(), words.end()});
}

[[noreturn]] void throw_invalid_params(const std::string& cause) {
    throw RpcError{ErrorCode::invalid_params, cause};
}

// Counted before parsing, so that nothing is built for a message that will be refused.
bool nests_too_deeply(std::string_view line) {
    int depth = 0;
    bool in_string = false;
    for (std::size_t index = 0; index < line.size() && depth <= max_nesting; ++index) {
        const char letter = line[index];
        if (letter == '"') {
            in_string = !in_string;
        } else if (in_string) {
            index += letter == '\\' ? 1 : 0;
        } else if (letter == '[' || letter == '{') {
            ++depth;
        } else if (letter == ']' || letter == '}') {
            --depth;
        }
    }
    return depth > max_nesting;
}

int whole_number(const std::string& name, const json& value) {
    if (!value.is_number() || value.get<double>() != std::floor(value.get<double>())) {
        throw_invalid_params(name + " must be a whole number");
    }
    // Far outside every range, and so refused with that range later.
    return static_cast<int>(std::clamp<double>(value.get<double>(), INT_MIN, INT_MAX));
}

bool boolean(const std::string& name, const json& value) {
    if (!value.is_boolean()) {
        throw_invalid_params(name + " must be true or false");
    }
    return value.get<bool>();
}

std::string string(const std::string& name, const json& value) {
    if (!value.is_string()) {
        throw_invalid_params(name + " must be a string");
    }
    return value.get<std::string>();
}

int setting_value(const Setting& setting, const json& value) {
    if (setting.kind == Setting::Kind::number) {
        return whole_number(setting.name, value);
    }
    if (setting.kind == Setting::Kind::boolean) {
        return boolean(setting.name, value) ? 1 : 0;
    }
    const auto found = std::ranges::find(setting.words, value.is_string() ? value.get<std::string>() : "");
    if (found == setting.words.end()) {
        throw_invalid_params(fmt::format("{} must be {}", setting.name, either(setting.words)));
    }
    return static_cast<int>(found - setting.words.begin());
}

char32_t one_character(const json& value) {
    const auto lines = pixel::decode_lines(string("character", value));
    if (lines.size() != 1 || lines.front().size() != 1) {
        throw_invalid_params("character must be one printable character, such as \"\\uE000\"");
    }
    return lines.front().front();
}

std::vector<std::uint8_t> glyph_rows(const json& value) {
    constexpr int five_dots = 31;
    const auto is_row = [](const json& row) { return row.is_number_unsigned() && row <= five_dots; };
    if (!value.is_array() || !std::all_of(value.begin(), value.end(), is_row)) {
        throw_invalid_params("rows must be an array of numbers from 0 to 31");
    }
    return value.get<std::vector<std::uint8_t>>();
}

double number_within(const std::string& name, const json& value, double least, double most) {
    if (!value.is_number() || value.get<double>() < least || value.get<double>() > most) {
        throw_invalid_params(fmt::format("{} must be a number from {} to {}", name, least, most));
    }
    return value.get<double>();
}

io::Duration from_seconds(double seconds) {
    return std::chrono::ceil<io::Duration>(std::chrono::duration<double>{seconds});
}

bool read_text_parameter(Request& request, const std::string& name, const json& value) {
    if (name == "text") {
        request.text.text = string(name, value);
    } else if (name == "row" || name == "column") {
        (name == "row" ? request.text.row : request.text.column) = whole_number(name, value);
    } else if (name == "marquee") {
        request.text.marquee = boolean(name, value);
    } else if (name == "marquee_speed") {
        request.text.pace.period = from_seconds(1 / number_within(name, value, 0.1, 50));
    } else if (name == "marquee_pause") {
        request.text.pace.pause = from_seconds(number_within(name, value, 0, 3600));
    } else {
        return false;
    }
    return true;
}

bool read_set_parameter(Request& request, const std::string& name, const json& value) {
    const Setting* setting = display::find_setting(name);
    if (setting != nullptr && value.is_null() && request.borrows) {
        request.given_back.push_back(setting);
    } else if (setting != nullptr) {
        request.changes.emplace_back(setting, setting_value(*setting, value));
    } else if (name == "contrast_max") {
        request.contrast_max = whole_number(name, value);
    } else if (name == "blanked" || name == "idle") {
        request.echoes_rest = boolean(name, value) || request.echoes_rest;
    } else {
        return name == "borrow";
    }
    return true;
}

io::Duration lifetime(const json& value) {
    constexpr int year = 365 * 24 * 3600;
    if (value.is_null()) {
        return io::Duration::max();
    }
    if (!value.is_number() || value.get<double>() < 0 || value.get<double>() > year) {
        throw_invalid_params(fmt::format("seconds must be a number from 0 to {}, or null for never", year));
    }
    return from_seconds(value.get<double>());
}

bool read_layer_parameter(LayerRequest& layer, const std::string& name, const json& value) {
    config::LayerChanges& changes = layer.changes;
    for (const auto& [known, number] : {std::pair{"x", &changes.x},
                                        {"y", &changes.y},
                                        {"width", &changes.width},
                                        {"height", &changes.height},
                                        {"z", &changes.z}}) {
        if (name == known) {
            *number = whole_number(name, value);
            return true;
        }
    }
    for (const auto& [known, flag] :
         {std::pair{"opaque", &changes.opaque}, {"visible", &changes.visible}, {"owned", &layer.owned}}) {
        if (name == known) {
            *flag = boolean(name, value);
            return true;
        }
    }
    if (name == "format") {
        changes.format = pixel::parse_format(string(name, value));
        if (!changes.format) {
            throw_invalid_params("format must be mono, gray8, rgb565 or xrgb8888");
        }
    } else if (name == "seconds") {
        layer.lifetime = lifetime(value);
    }
    return name == "format" || name == "seconds";
}

std::string layer_name(const json& value) {
    std::string name = string("name", value);
    try {
        config::check_layer_name(name);
    } catch (const config::LayerError& error) {
        throw_invalid_params(error.what());
    }
    return name;
}

std::string button_name(const json& value) {
    std::string name = string("a button's name", value);
    if (const std::string reason = config::why_no_button_name(name); !reason.empty()) {
        throw_invalid_params(reason);
    }
    return name;
}

bool read_button_parameter(Request& request, const std::string& name, const json& value) {
    constexpr std::size_t most_buttons = 128;
    if (request.method == Method::listen && name == "buttons") {
        if (!value.is_array() || value.size() > most_buttons) {
            throw_invalid_params(fmt::format("buttons must be an array of at most {} names", most_buttons));
        }
        std::transform(value.begin(), value.end(), std::back_inserter(request.buttons.emplace()),
                       button_name);
    } else if (request.method == Method::press && name == "button") {
        request.button = button_name(value);
    } else if (request.method == Method::press && name == "action") {
        const auto* found = std::ranges::find(input::action_names, string(name, value));
        if (found == std::end(input::action_names)) {
            throw_invalid_params("action must be " + either(input::action_names));
        }
        request.action = static_cast<input::Action>(found - std::begin(input::action_names));
    } else {
        return false;
    }
    return true;
}

void read_address(Request& request, const std::string& address) {
    const std::size_t dot = address.find('.');
    const bool names_layer = dot != std::string::npos && dot + 1 < address.size();
    request.display = names_layer ? address.substr(0, dot) : address;
    request.layer = names_layer ? address.substr(dot + 1) : "";
}

// Returns whether the method has such a parameter.
bool read_parameter(Request& request, const std::string& name, const json& value) {
    const Method method = request.method;
    if (name == "display") {
        read_address(request, string(name, value));
    } else if (method == Method::adjust && (name == "contrast" || name == "backlight")) {
        request.changes.emplace_back(display::find_setting(name), whole_number(name, value));
    } else if (method == Method::glyph && name == "character") {
        request.character = one_character(value);
    } else if (method == Method::glyph && name == "rows") {
        request.glyph_rows = glyph_rows(value);
    } else if ((method == Method::layer || method == Method::remove_layer) && name == "name") {
        request.layer_request.name = layer_name(value);
    } else {
        return (method == Method::set && read_set_parameter(request, name, value)) ||
               (method == Method::text && read_text_parameter(request, name, value)) ||
               (method == Method::layer && read_layer_parameter(request.layer_request, name, value)) ||
               read_button_parameter(request, name, value);
    }
    return true;
}

// Many languages send null for what is left out.
bool null_has_a_meaning(Method method, const std::string& name) {
    return method == Method::set ? name != "display" : method == Method::layer && name == "seconds";
}

void read_parameters(Request& request, const json& parameters) {
    const std::string_view method = method_names[static_cast<std::size_t>(request.method)];
    if (!parameters.is_object() && !parameters.empty()) {
        throw_invalid_params("params must be an object: parameters are given by name");
    }
    if (request.method == Method::set && parameters.contains("borrow")) {
        request.borrows = !parameters.at("borrow").is_null() && boolean("borrow", parameters.at("borrow"));
    }
    for (const auto& item : parameters.items()) {
        const bool left_out = item.value().is_null() && !null_has_a_meaning(request.method, item.key());
        if (!left_out && !read_parameter(request, item.key(), item.value())) {
            throw_invalid_params(fmt::format("{} has no parameter {}", method, in_quotes(item.key())));
        }
    }
    for (const auto& [needed_by, name] : {std::pair{Method::text, "text"},
                                          {Method::glyph, "character"},
                                          {Method::glyph, "rows"},
                                          {Method::layer, "name"},
                                          {Method::remove_layer, "name"},
                                          {Method::press, "button"}}) {
        if (request.method == needed_by && (!parameters.contains(name) || parameters.at(name).is_null())) {
            throw_invalid_params(fmt::format("{} needs the parameter \"{}\"", method, name));
        }
    }
    if (!request.text.marquee && request.text.pace != MarqueePace{}) {
        throw_invalid_params("marquee_speed and marquee_pause need \"marquee\": true");
    }
    if (request.echoes_rest) {
        std::erase_if(request.changes,
                      [](const auto& change) { return change.first == display::find_setting("power"); });
    }
}

void read_request(Request& request, const json& object) {
    const auto member = [&](const char* name) -> const json& {
        static const json nothing;
        return object.contains(name) ? object.at(name) : nothing;
    };
    const bool usable_id = member("id").is_null() || member("id").is_string() || member("id").is_number();
    request.id = usable_id ? member("id").dump() : "null";
    if (!usable_id || member("jsonrpc") != "2.0" || !member("method").is_string()) {
        throw RpcError{ErrorCode::invalid_request,
                       R"(a request looks like {"jsonrpc":"2.0","id":1,"method":"list"})"};
    }
    if (!object.contains("id")) {
        request.id.reset();
    }
    const auto name = member("method").get<std::string>();
    const auto* found = std::ranges::find(method_names, name);
    if (found == std::end(method_names)) {
        throw RpcError{ErrorCode::no_such_method,
                       fmt::format("there is no method {}; use {}", in_quotes(name), either(method_names))};
    }
    request.method = static_cast<Method>(found - std::begin(method_names));
    read_parameters(request, member("params"));
}

Request to_request(const json& object) {
    Request request;
    try {
        read_request(request, object);
    } catch (const RpcError& error) {
        request.error = error;
    }
    return request;
}

}  // namespace

Message parse_message(std::string_view line) {
    if (line.size() > max_message_bytes) {
        return refusal(ErrorCode::invalid_request,
                       fmt::format("a message has at most {} bytes", max_message_bytes));
    }
    if (nests_too_deeply(line)) {
        return refusal(ErrorCode::invalid_request,
                       fmt::format("a message is nested at most {} deep", max_nesting));
    }
    const json parsed = json::parse(replace_lone_surrogates(line), nullptr, false);
    // The parser takes a NUL for the end.
    if (parsed.is_discarded() || line.find('\0') != std::string_view::npos) {
        return refusal(ErrorCode::parse_error,
                       "this line is not JSON in UTF-8; send one whole message a line");
    }
    if (!parsed.is_array()) {
        return {.requests = {to_request(parsed)}};
    }
    if (parsed.empty() || parsed.size() > max_batch) {
        return refusal(ErrorCode::invalid_request, fmt::format("a batch has 1 to {} requests", max_batch));
    }
    Message message{.batch = true, .requests = std::vector<Request>(parsed.size())};
    std::transform(parsed.begin(), parsed.end(), message.requests.begin(), to_request);
    return message;
}

Message refusal(ErrorCode code, const std::string& cause) {
    return {.requests = {Request{.id = "null", .error = RpcError{code, cause}}}};
}

std::string result_reply(const std::string& id, const std::string& result) {
    return fmt::format(R"({{"jsonrpc":"2.0","id":{},"result":{}}})", id, result);
}

std::string error_reply(const std::string& id, const RpcError& error) {
    return fmt::format(R"({{"jsonrpc":"2.0","id":{},"error":{{"code":{},"message":{}}}}})", id,
                       static_cast<int>(error.code()),
                       json(error.what()).dump(-1, ' ', false, json::error_handler_t::replace));
}

}  // namespace lcdfb::daemon
