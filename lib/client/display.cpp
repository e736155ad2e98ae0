#include "client/display.hpp"

#include <cstdlib>
#include <nlohmann/json.hpp>
#include <tuple>

#include "client/address.hpp"
#include "client/base64.hpp"
#include "client/framebuffer.hpp"

namespace lcdfb::client {
namespace {

template <typename Value>
void read_field(const Json& object, const char* name, Value& value) {
    if (const auto found = object.find(name); found != object.end() && !found->is_null()) {
        found->get_to(value);
    }
}

template <typename Value>
void read_field(const Json& object, const char* name, std::optional<Value>& value) {
    if (object.contains(name)) {
        read_field(object, name, value.emplace());
    }
}

template <typename Value>
void write_field(Json& object, const char* name, const std::optional<Value>& value) {
    if (value) {
        object[name] = *value;
    }
}

template <typename AnyProperties, typename Visit>
void each_property(AnyProperties& layer, Visit visit) {
    visit("x", layer.x);
    visit("y", layer.y);
    visit("width", layer.width);
    visit("height", layer.height);
    visit("z", layer.z);
    visit("opaque", layer.opaque);
    visit("visible", layer.visible);
    visit("format", layer.format);
    visit("owned", layer.owned);
    visit("seconds", layer.seconds);
}

LayerProperties parse_layer(const Json& object) {
    LayerProperties layer;
    each_property(layer, [&](const char* name, auto& value) { read_field(object, name, value); });
    if (!object.value("seconds", Json{}).is_number()) {
        layer.seconds = LayerProperties::for_ever;
    }
    return layer;
}

Info parse_info(const Json& object) {
    Info info;
    read_field(object, "name", info.name);
    read_field(object, "chip", info.chip);
    read_field(object, "backend", info.backend);
    read_field(object, "online", info.online);
    read_field(object, "error", info.error);
    read_field(object, "text_path", info.text_path);
    read_field(object, "text_columns", info.text_columns);
    read_field(object, "text_rows", info.text_rows);
    read_field(object, "path", info.path);
    read_field(object, "width", info.width);
    read_field(object, "height", info.height);
    read_field(object, "format", info.format);
    read_field(object, "stride", info.stride);
    read_field(object, "dither", info.dither);
    read_field(object, "gray_levels", info.gray_levels);
    read_field(object, "emissive", info.emissive);
    read_field(object, "rotate", info.rotate);
    read_field(object, "segment_offset", info.segment_offset);
    read_field(object, "common_offset", info.common_offset);
    read_field(object, "mirror_x", info.mirror_x);
    read_field(object, "mirror_y", info.mirror_y);
    read_field(object, "chip_widths", info.chip_widths);
    read_field(object, "reversed_chips", info.reversed_chips);
    read_field(object, "common_lines", info.common_lines);
    read_field(object, "columns", info.columns);
    read_field(object, "rows", info.rows);
    read_field(object, "cell_width", info.cell_width);
    read_field(object, "cell_height", info.cell_height);
    read_field(object, "drawn", info.drawn);
    if (object.contains("layer")) {
        info.layer = parse_layer(object["layer"]);
    }
    return info;
}

std::vector<Info> parse_infos(const Json& array) {
    std::vector<Info> infos;
    for (const Json& object : array) {
        infos.push_back(parse_info(object));
    }
    return infos;
}

template <typename AnySettings, typename Visit>
void each_setting(AnySettings& settings, Visit visit) {
    visit("power", settings.power);
    visit("contrast", settings.contrast);
    visit("contrast_max", settings.contrast_max);
    visit("invert", settings.invert);
    visit("backlight", settings.backlight);
    visit("indicator", settings.indicator);
    visit("cursor", settings.cursor);
    visit("cursor_row", settings.cursor_row);
    visit("cursor_column", settings.cursor_column);
}

Settings parse_settings(const Json& object) {
    Settings settings;
    each_setting(settings, [&](const char* name, auto& value) { read_field(object, name, value); });
    read_field(object, "blanked", settings.blanked);
    read_field(object, "idle", settings.idle);
    return settings;
}

Json parameters_of(const Settings& settings) {
    Json params = Json::object();
    each_setting(settings, [&](const char* name, const auto& value) { write_field(params, name, value); });
    // What get() gave should be fit to hand back.
    params.erase("contrast_max");
    if (settings.blanked || settings.idle) {
        params.erase("power");
    }
    return params;
}

Error reshaped(const Info& info) {
    return {ErrorKind::reshaped, "display " + info.name + " has changed its size or format; draw again"};
}

auto shape_of(const Info& info) {
    return std::tuple{info.width, info.height, info.format};
}

}  // namespace

Display::Display(Connection& connection, std::string name, FirstQuery query)
    : connection_{&connection}, info_{.name = chosen_display(std::move(name))} {
    if (query == FirstQuery::now) {
        refresh();
    }
}

const Info& Display::info() {
    return generation_ == connection_->generation() ? info_ : refresh();
}

const Info& Display::refresh() {
    info_ = parse_info(call("info", {}));
    generation_ = connection_->generation();
    return info_;
}

long long Display::show(std::span<const std::uint8_t> frame) {
    if (info_.graphic() && frame.size() != info_.frame_size()) {
        throw reshaped(info_);
    }
    return show(info_, frame);
}

long long Display::show(const Info& shape, std::span<const std::uint8_t> rows, int top) {
    // A restart or a reload may have changed the file, and bytes of the wrong shape would show as garbage.
    const auto drawn_for = shape_of(shape);
    if (shape_of(refresh()) != drawn_for) {
        throw reshaped(info_);
    }
    require_graphic(info_);
    try {
        write_framebuffer(info_.path, rows, top * info_.stride);
    } catch (const Error&) {
        refresh();  // If the layer has gone meanwhile, that is the cause to give.
        throw;
    }
    return present();
}

long long Display::present() {
    return draw("present", {});
}

long long Display::text(const std::string& text, const TextPlace& place) {
    Json params{{"text", text}};
    write_field(params, "row", place.row);
    write_field(params, "column", place.column);
    write_field(params, "marquee_speed", place.marquee_speed);
    write_field(params, "marquee_pause", place.marquee_pause);
    if (place.marquee) {
        params["marquee"] = true;
    }
    return draw("text", std::move(params));
}

long long Display::clear() {
    return draw("clear", {});
}

long long Display::glyph(const std::string& character, std::span<const std::uint8_t> rows) {
    return draw("glyph", {{"character", character}, {"rows", std::vector<int>(rows.begin(), rows.end())}});
}

long long Display::draw(std::string_view method, Json params) {
    const Json result = call(method, std::move(params));
    covered_ = result.value("covered", false);
    return result.value("frame", 0LL);
}

Display Display::layer(const std::string& name, const LayerProperties& properties) {
    Json params{{"name", name}};
    each_property(properties, [&](const char* key, const auto& value) { write_field(params, key, value); });
    if (properties.seconds == LayerProperties::for_ever) {
        params["seconds"] = nullptr;
    }
    Display made{*connection_, info_.name, FirstQuery::when_needed};
    made.info_ = parse_info(call("layer", std::move(params)));
    made.generation_ = connection_->generation();
    return made;
}

// Addressed through the layer itself, the request can't make it anew.
void Display::change_layer(const LayerProperties& changes) {
    if (layer_of(name()).empty()) {
        throw Error{ErrorKind::invalid, name() + " is a display, and not a layer; open one of its layers"};
    }
    *this = layer(layer_of(name()), changes);
}

std::vector<Info> Display::layers() {
    return parse_infos(call("layers", {}));
}

long long Display::remove_layer(const std::string& name) {
    return draw("remove_layer", {{"name", name}});
}

Settings Display::get() {
    return parse_settings(call("get", {}));
}

Settings Display::set(const Settings& changes) {
    return parse_settings(call("set", parameters_of(changes)));
}

Settings Display::borrow(const Settings& values) {
    Json params = parameters_of(values);
    params["borrow"] = true;
    return parse_settings(call("set", std::move(params)));
}

Settings Display::give_back(const std::vector<std::string>& names) {
    Json params{{"borrow", true}};
    for (const std::string& name : names) {
        params[name] = nullptr;
    }
    return parse_settings(call("set", std::move(params)));
}

Settings Display::adjust(const char* name, int steps) {
    return parse_settings(call("adjust", {{name, steps}}));
}

Settings Display::wake() {
    return parse_settings(call("wake", {}));
}

Snapshot Display::snapshot() {
    const Json result = call("snapshot", {});
    Snapshot glass{.pixels = decode_base64(result.value("pixels", "")),
                   .gray = decode_base64(result.value("gray", ""))};
    read_field(result, "width", glass.width);
    read_field(result, "height", glass.height);
    read_field(result, "lines", glass.lines);
    const std::uint64_t width = static_cast<unsigned>(glass.width);
    const std::uint64_t height = static_cast<unsigned>(glass.height);
    if (glass.pixels.size() != (width + 7) / 8 * height ||
        (!glass.gray.empty() && glass.gray.size() != width * height)) {
        throw Error{ErrorKind::other,
                    "the daemon's snapshot does not match its size; check the socket's path"};
    }
    return glass;
}

void Display::subscribe() {
    connection_->call("subscribe", {{"display", (generation_ ? info_ : refresh()).name}});
}

void Display::listen(const std::optional<std::vector<std::string>>& buttons) {
    Json params = Json::object();
    write_field(params, "buttons", buttons);
    call("listen", std::move(params));
}

bool Display::press(const std::string& button, std::optional<ButtonAction> action) {
    Json params{{"button", button}};
    if (action) {
        params["action"] = client::name(*action);
    }
    return call("press", std::move(params)).value("delivered", false);
}

Json Display::call(std::string_view method, Json params) {
    if (!info_.name.empty()) {
        params["display"] = info_.name;
    }
    return connection_->call(method, params);
}

std::string chosen_display(std::string given) {
    const char* variable = std::getenv("LCDFB_DISPLAY");
    return given.empty() && variable != nullptr ? variable : std::move(given);
}

void require_graphic(const Info& info) {
    if (!info.graphic()) {
        throw Error{ErrorKind::unsupported,
                    "display " + info.name + " shows characters and has no pixels to draw on; send it text"};
    }
}

std::vector<Info> list_displays(Connection& connection) {
    return parse_infos(connection.call("list", {}));
}

}  // namespace lcdfb::client
