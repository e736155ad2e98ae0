#include "client/lcdfb.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstdio>

#include "client/address.hpp"
#include "client/display.hpp"
#include "client/framebuffer.hpp"

namespace {

using namespace lcdfb::client;

using EnumNames = std::array<const char*, 4>;
// Each in the order of its enum in the header.
constexpr EnumNames format_words{"mono", "gray8", "rgb565", "xrgb8888"};
constexpr EnumNames power_words{"on", "off", "standby", "save"};
constexpr EnumNames indicator_words{"off", "on", "blink-fast", "blink-slow"};
constexpr EnumNames cursor_words{"off", "underline", "blink", "both"};

thread_local std::array<char, 512> last_error{};

int errno_of(ErrorKind kind) {
    switch (kind) {
        case ErrorKind::no_daemon:
            return ECONNREFUSED;
        case ErrorKind::permission:
            return EACCES;
        case ErrorKind::timeout:
            return ETIMEDOUT;
        case ErrorKind::no_display:
            return ENODEV;
        case ErrorKind::unsupported:
            return ENOTSUP;
        case ErrorKind::offline:
            return EIO;
        case ErrorKind::invalid:
            return EINVAL;
        case ErrorKind::reshaped:
            return ESTALE;
        default:
            return EPROTO;
    }
}

int fail(const char* message, int error) {
    std::snprintf(last_error.data(), last_error.size(), "%s", message);
    errno = error;
    return -1;
}

/// No exception may reach a C caller.
template <typename Work>
int without_exceptions(Work work) {
    try {
        if constexpr (std::is_void_v<decltype(work())>) {
            work();
            return 0;
        } else {
            return work();
        }
    } catch (const Error& error) {
        return fail(error.what(), errno_of(error.kind()));
    } catch (const std::bad_alloc&) {
        return fail("out of memory", ENOMEM);
    } catch (const std::exception& error) {
        return fail(error.what(), EPROTO);
    }
}

template <typename Value>
Value* required(Value* pointer) {
    if (pointer == nullptr) {
        throw Error{ErrorKind::invalid, "an argument is NULL; check the result of lcdfb_open()"};
    }
    return pointer;
}

std::optional<int> number_of(const EnumNames& words, const std::optional<std::string>& word) {
    const auto* found = std::find(words.begin(), words.end(), word.value_or(""));
    return found == words.end() ? std::nullopt : std::optional<int>{found - words.begin()};
}

std::string word_of(const EnumNames& words, int number) {
    if (number < 0 || number >= std::ssize(words)) {
        throw Error{ErrorKind::invalid,
                    std::to_string(number) + " is no value of that setting; use its enum"};
    }
    return words[number];
}

std::optional<int> value_of(const Settings& settings, lcdfb_setting setting) {
    switch (setting) {
        case LCDFB_POWER:
            return number_of(power_words, settings.power);
        case LCDFB_CONTRAST:
            return settings.contrast;
        case LCDFB_CONTRAST_MAX:
            return settings.contrast_max;
        case LCDFB_INVERT:
            return settings.invert;
        case LCDFB_BACKLIGHT:
            return settings.backlight;
        case LCDFB_INDICATOR:
            return number_of(indicator_words, settings.indicator);
        case LCDFB_CURSOR:
            return number_of(cursor_words, settings.cursor);
        case LCDFB_CURSOR_ROW:
            return settings.cursor_row;
        case LCDFB_CURSOR_COLUMN:
            return settings.cursor_column;
    }
    throw Error{ErrorKind::invalid, "there is no such setting; use enum lcdfb_setting"};
}

Settings change_of(lcdfb_setting setting, int value) {
    switch (setting) {
        case LCDFB_POWER:
            return {.power = word_of(power_words, value)};
        case LCDFB_CONTRAST:
            return {.contrast = value};
        case LCDFB_INVERT:
            return {.invert = value != 0};
        case LCDFB_BACKLIGHT:
            return {.backlight = value};
        case LCDFB_INDICATOR:
            return {.indicator = word_of(indicator_words, value)};
        case LCDFB_CURSOR:
            return {.cursor = word_of(cursor_words, value)};
        case LCDFB_CURSOR_ROW:
            return {.cursor_row = value};
        case LCDFB_CURSOR_COLUMN:
            return {.cursor_column = value};
        default:
            throw Error{ErrorKind::invalid, "that setting can't be changed; see enum lcdfb_setting"};
    }
}

const char* name_of(lcdfb_setting setting) {
    // In the order of the enum.
    constexpr std::array names{"power",     "contrast", "contrast_max", "invert",       "backlight",
                               "indicator", "cursor",   "cursor_row",   "cursor_column"};
    change_of(setting, 0);
    return names.at(setting);
}

lcdfb_format format_of(const std::optional<std::string>& word) {
    return static_cast<lcdfb_format>(number_of(format_words, word).value_or(-1) + 1);
}

LayerProperties properties_of(const lcdfb_layer& layer) {
    const auto unless_zero = [](int value) { return value != 0 ? std::optional{value} : std::nullopt; };
    if (layer.seconds < 0 || std::isnan(layer.seconds)) {
        throw Error{ErrorKind::invalid, "a layer's seconds can't be negative; give 0 for never"};
    }
    return {.x = layer.x,
            .y = layer.y,
            .width = unless_zero(layer.width),
            .height = unless_zero(layer.height),
            .z = unless_zero(layer.z),
            .opaque = layer.transparent == 0,
            .visible = layer.hidden == 0,
            .format = layer.format != LCDFB_FORMAT_NONE
                          ? std::optional{word_of(format_words, static_cast<int>(layer.format) - 1)}
                          : std::nullopt,
            .seconds = layer.seconds > 0 ? layer.seconds : LayerProperties::for_ever};
}

}  // namespace

struct lcdfb_display {
    lcdfb_display(const char* socket, const char* wanted, const char* layer = nullptr,
                  const LayerProperties& properties = {})
        : connection{{.socket = socket != nullptr ? socket : ""}},
          display{connection, wanted != nullptr ? wanted : ""} {
        if (layer != nullptr) {
            display = display.layer(layer, properties);
        }
        adopt_shape();
        if (!frame.empty()) {
            read_framebuffer(shape.path, frame);
        }
    }

    void adopt_shape() {
        shape = display.info();
        info = {.name = shape.name.c_str(),
                .chip = shape.chip.c_str(),
                .format = format_of(shape.format),
                .width = shape.width,
                .height = shape.height,
                .stride = shape.stride,
                .size = shape.frame_size(),
                .columns = shape.text_columns,
                .rows = shape.text_rows,
                .emissive = shape.emissive ? 1 : 0};
        frame.assign(info.size, byte_of(false));
    }

    std::uint8_t byte_of(bool dark) const { return (info.format == LCDFB_FORMAT_MONO) == dark ? 0xFF : 0x00; }

    Connection connection;
    Display display;
    /// What `frame` is for. It changes only when the caller is told so.
    Info shape;
    lcdfb_info info{};
    std::vector<std::uint8_t> frame;
    bool has_events = false;
    std::string button_name;
    lcdfb_button button{.name = ""};
};

lcdfb_display* lcdfb_open(const char* socket, const char* name) {
    lcdfb_display* opened = nullptr;
    without_exceptions([&] { opened = new lcdfb_display{socket, name}; });
    return opened;
}

void lcdfb_close(lcdfb_display* display) {
    delete display;
}

lcdfb_display* lcdfb_open_layer(const char* socket, const char* display, const char* name,
                                const lcdfb_layer* properties) {
    lcdfb_display* opened = nullptr;
    without_exceptions([&] {
        LayerProperties wanted = properties != nullptr ? properties_of(*properties) : LayerProperties{};
        if (properties != nullptr && properties->owned != 0) {
            wanted.owned = true;
        }
        opened = new lcdfb_display{socket, display, required(name), wanted};
    });
    return opened;
}

int lcdfb_get_layer(lcdfb_display* layer, lcdfb_layer* properties) {
    return without_exceptions([&] {
        const std::optional<LayerProperties> now = required(layer)->display.refresh().layer;
        if (!now) {
            throw Error{ErrorKind::invalid, "that handle is a display's; open one of its layers"};
        }
        constexpr double about_to_go = 0.001;
        const double seconds = now->seconds.value_or(0);
        *required(properties) = {
            .x = now->x.value_or(0),
            .y = now->y.value_or(0),
            .width = now->width.value_or(0),
            .height = now->height.value_or(0),
            .z = now->z.value_or(0),
            .transparent = now->opaque == false ? 1 : 0,
            .hidden = now->visible == false ? 1 : 0,
            .owned = now->owned == true ? 1 : 0,
            .format = format_of(now->format),
            .seconds = seconds == LayerProperties::for_ever ? 0 : std::max(seconds, about_to_go)};
    });
}

int lcdfb_change_layer(lcdfb_display* layer, const lcdfb_layer* properties) {
    return without_exceptions(
        [&] { required(layer)->display.change_layer(properties_of(*required(properties))); });
}

int lcdfb_remove_layer(lcdfb_display* display, const char* name) {
    return without_exceptions([&] {
        Display& opened = required(display)->display;
        opened.remove_layer(name != nullptr ? name : layer_of(opened.name()));
    });
}

const char* lcdfb_error() {
    return last_error.data();
}

const char* lcdfb_version() {
    return LCDFB_VERSION;
}

const lcdfb_info* lcdfb_get_info(const lcdfb_display* display) {
    return without_exceptions([&] { required(display); }) == 0 ? &display->info : nullptr;
}

uint8_t* lcdfb_pixels(lcdfb_display* display) {
    return without_exceptions([&] { require_graphic(required(display)->shape); }) == 0 ? display->frame.data()
                                                                                       : nullptr;
}

void lcdfb_set_pixel(lcdfb_display* display, int x, int y, int dark) {
    if (display == nullptr || x < 0 || y < 0 || x >= display->info.width || y >= display->info.height) {
        return;
    }
    std::uint8_t* row = &display->frame[y * display->info.stride];
    if (display->info.format == LCDFB_FORMAT_MONO) {
        const int bit = 0x80 >> (x % 8);
        row[x / 8] = dark != 0 ? row[x / 8] | bit : row[x / 8] & ~bit;
    } else {
        const std::size_t bytes = display->info.stride / display->info.width;
        std::fill_n(row + x * bytes, bytes, display->byte_of(dark != 0));
    }
}

void lcdfb_fill(lcdfb_display* display, int dark) {
    if (display != nullptr) {
        std::fill(display->frame.begin(), display->frame.end(), display->byte_of(dark != 0));
    }
}

int lcdfb_present(lcdfb_display* display) {
    return without_exceptions([&] {
        try {
            required(display);
            display->display.show(display->shape, display->frame);
        } catch (const Error& error) {
            if (error.kind() == ErrorKind::reshaped) {
                display->adopt_shape();
            }
            throw;
        }
    });
}

int lcdfb_text(lcdfb_display* display, const char* text) {
    return without_exceptions([&] { required(display)->display.text(required(text)); });
}

int lcdfb_text_at(lcdfb_display* display, int row, int column, const char* text) {
    const TextPlace place{.row = row, .column = column == -1 ? std::nullopt : std::optional{column}};
    return without_exceptions([&] { required(display)->display.text(required(text), place); });
}

int lcdfb_clear(lcdfb_display* display) {
    return without_exceptions([&] { required(display)->display.clear(); });
}

int lcdfb_glyph(lcdfb_display* display, const char* character, const uint8_t* rows, size_t count) {
    return without_exceptions([&] {
        required(display)->display.glyph(required(character), {count == 0 ? rows : required(rows), count});
    });
}

int lcdfb_get(lcdfb_display* display, lcdfb_setting setting) {
    return without_exceptions([&] {
        if (const std::optional<int> value = value_of(required(display)->display.get(), setting)) {
            return *value;
        }
        throw Error{ErrorKind::unsupported, "display " + display->shape.name + " (" + display->shape.chip +
                                                ") lacks that setting; \"lcdctl info\" lists those it has"};
    });
}

int lcdfb_set(lcdfb_display* display, lcdfb_setting setting, int value) {
    return without_exceptions([&] { required(display)->display.set(change_of(setting, value)); });
}

int lcdfb_borrow(lcdfb_display* display, lcdfb_setting setting, int value) {
    return without_exceptions([&] { required(display)->display.borrow(change_of(setting, value)); });
}

int lcdfb_give_back(lcdfb_display* display, lcdfb_setting setting) {
    return without_exceptions([&] { required(display)->display.give_back({name_of(setting)}); });
}

int lcdfb_adjust(lcdfb_display* display, lcdfb_setting setting, int steps) {
    return without_exceptions([&] {
        return value_of(required(display)->display.adjust(name_of(setting), steps), setting).value_or(0);
    });
}

int lcdfb_wake(lcdfb_display* display) {
    return without_exceptions([&] { required(display)->display.wake(); });
}

int lcdfb_subscribe(lcdfb_display* display) {
    return without_exceptions([&] {
        required(display)->display.subscribe();
        display->has_events = true;
        return display->connection.descriptor();
    });
}

int lcdfb_listen(lcdfb_display* display, const char* const* names) {
    return without_exceptions([&] {
        std::vector<std::string> buttons;
        for (const char* const* name = names; name != nullptr && *name != nullptr; ++name) {
            buttons.emplace_back(*name);
        }
        required(display)->display.listen(names != nullptr ? std::optional{buttons} : std::nullopt);
        display->has_events = true;
        return display->connection.descriptor();
    });
}

const lcdfb_button* lcdfb_get_button(const lcdfb_display* display) {
    return display != nullptr ? &display->button : nullptr;
}

int lcdfb_press(lcdfb_display* display, const char* name) {
    return without_exceptions([&] { required(display)->display.press(required(name)); });
}

int lcdfb_next_event(lcdfb_display* display, int timeout_ms) {
    return without_exceptions([&]() -> int {
        if (!required(display)->has_events) {
            throw Error{ErrorKind::invalid,
                        "no events were asked for; call lcdfb_subscribe() first, or lcdfb_listen()"};
        }
        // In the order of Event::Kind.
        constexpr std::array events{LCDFB_EVENT_FRAME, LCDFB_EVENT_SETTINGS, LCDFB_EVENT_DISCONNECTED,
                                    LCDFB_EVENT_RECONNECTED, LCDFB_EVENT_BUTTON};
        const auto event = display->connection.next_event(std::chrono::milliseconds{timeout_ms});
        if (event && event->kind == Event::Kind::button) {
            display->button_name = event->button;
            display->button = {display->button_name.c_str(), static_cast<lcdfb_action>(event->action)};
        }
        return event ? events.at(static_cast<std::size_t>(event->kind)) : LCDFB_EVENT_NONE;
    });
}
