#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "client/connection.hpp"

namespace lcdfb::client {

/// For `layer`, those to change. In a layer's info, all that it has.
struct LayerProperties {
    std::optional<int> x;
    std::optional<int> y;
    std::optional<int> width;
    std::optional<int> height;
    std::optional<int> z;
    std::optional<bool> opaque;
    std::optional<bool> visible;
    std::optional<std::string> format;
    std::optional<bool> owned;
    /// Until it is removed, or `for_ever`.
    std::optional<double> seconds;

    static constexpr double for_ever = -1;
    bool operator==(const LayerProperties&) const = default;
};

/// What the method `info` gives. A field that the display lacks keeps its default.
struct Info {
    std::string name;
    std::string chip;
    std::string backend;
    bool online = false;
    std::string error;
    std::string text_path;
    int text_columns = 0;
    int text_rows = 0;

    // Graphic displays.
    std::string path;
    int width = 0;
    int height = 0;
    std::string format;
    std::size_t stride = 0;
    std::string dither;
    int gray_levels = 2;
    /// What the framebuffer calls dark is lit, as on an OLED.
    bool emissive = false;
    int rotate = 0;
    int segment_offset = 0;
    int common_offset = 0;
    bool mirror_x = false;
    bool mirror_y = false;
    std::vector<int> chip_widths;
    std::vector<int> reversed_chips;
    int common_lines = 0;

    // Character displays.
    int columns = 0;
    int rows = 0;
    int cell_width = 0;
    int cell_height = 0;

    // Layers.
    std::optional<LayerProperties> layer;
    /// A layer covers nothing before that.
    bool drawn = true;

    bool graphic() const { return !path.empty(); }
    std::size_t frame_size() const { return stride * height; }
};

/// For `get`, those that the display has. For `set`, those to change.
struct Settings {
    std::optional<std::string> power;
    std::optional<int> contrast;
    std::optional<int> contrast_max;
    std::optional<bool> invert;
    std::optional<int> backlight;
    std::optional<std::string> indicator;
    std::optional<std::string> cursor;
    std::optional<int> cursor_row;
    std::optional<int> cursor_column;
    /// Read-only: `power` is not "on" only because the picture has not changed for long.
    bool blanked = false;
    /// Read-only: nobody has woken the display for long.
    bool idle = false;
};

struct TextPlace {
    std::optional<int> row;
    std::optional<int> column;
    bool marquee = false;
    /// In cells a second, and in seconds.
    std::optional<double> marquee_speed;
    std::optional<double> marquee_pause;
};

/// The glass.
struct Snapshot {
    int width = 0;
    int height = 0;
    /// As `mono`.
    std::vector<std::uint8_t> pixels;
    /// As `gray8`; empty with only two levels.
    std::vector<std::uint8_t> gray;
    /// Character displays.
    std::vector<std::string> lines;
};

/// The methods of one display or layer, typed. Those that draw return the frame's number once the chip has
/// it.
class Display {
public:
    /// When the daemon is first asked for the info, which also finds out whether the display exists.
    enum class FirstQuery { now, when_needed };

    /// An empty name is $LCDFB_DISPLAY, else the first display. The connection must outlive it.
    explicit Display(Connection& connection, std::string name = {}, FirstQuery query = FirstQuery::now);

    /// DISPLAY or DISPLAY.LAYER. It may be empty until the info has been read.
    const std::string& name() const { return info_.name; }
    /// As last read; asked for again when the connection has been renewed.
    const Info& info();
    /// Asks now, as `online` and a reloaded configuration need.
    const Info& refresh();

    /// Writes a whole frame in the framebuffer's format, and presents it. Throws ErrorKind::reshaped if the
    /// framebuffer is no longer what info() last returned; info() then has the new shape.
    long long show(std::span<const std::uint8_t> frame);
    /// The same for whole rows from `top` on, which were drawn for `shape`. The other rows stay.
    long long show(const Info& shape, std::span<const std::uint8_t> rows, int top = 0);
    long long present();
    long long text(const std::string& text, const TextPlace& place = {});
    long long clear();
    /// Character displays: `character` (UTF-8) has these rows of dots from now on; none undoes that.
    long long glyph(const std::string& character, std::span<const std::uint8_t> rows);
    /// Whether nothing can be seen of what was drawn last.
    bool covered() const { return covered_; }

    /// Makes or changes a layer of this display, and gives it on the same connection.
    Display layer(const std::string& name, const LayerProperties& properties);
    /// For a layer: changes it, unless it has gone.
    void change_layer(const LayerProperties& changes);
    /// Lowest first.
    std::vector<Info> layers();
    long long remove_layer(const std::string& name);

    Settings get();
    Settings set(const Settings& changes);
    /// The values hold until they are given back or the connection closes.
    Settings borrow(const Settings& values);
    Settings give_back(const std::vector<std::string>& names);
    /// `name` is contrast or backlight.
    Settings adjust(const char* name, int steps);
    Settings wake();
    Snapshot snapshot();
    /// Its events then come from Connection::next_event().
    void subscribe();
    /// The same for these buttons, or for all. It replaces an earlier call's list.
    void listen(const std::optional<std::vector<std::string>>& buttons = std::nullopt);
    /// Without an action, a press and a release. Returns whether anybody got it.
    bool press(const std::string& button, std::optional<ButtonAction> action = std::nullopt);

    /// Any method, with `display` filled in.
    Json call(std::string_view method, Json params);
    Connection& connection() { return *connection_; }

private:
    long long draw(std::string_view method, Json params);

    Connection* connection_;
    Info info_;
    /// The connection's when the info was read; nothing before that.
    std::optional<unsigned> generation_;
    bool covered_ = false;
};

/// `given`, or else $LCDFB_DISPLAY. Empty means the first display.
std::string chosen_display(std::string given);

/// Throws ErrorKind::unsupported for a character display.
void require_graphic(const Info& info);

/// Every display, in the configuration's order.
std::vector<Info> list_displays(Connection& connection);

}  // namespace lcdfb::client
