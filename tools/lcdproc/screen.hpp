#pragma once

#include <list>
#include <optional>
#include <string>
#include <string_view>

namespace lcdfb::lcdproc {

/// The protocol counts time in eighths of a second.
using Ticks = long long;
inline constexpr int ticks_a_second = 8;

/// A display as clients see it: cells, and the pixels of one.
struct CellGeometry {
    int columns = 20;
    int rows = 4;
    int cell_width = 5;
    int cell_height = 8;
    /// Those are a graphic display's own pixels, and not the dots of an enlarged font.
    bool real_pixels = false;

    bool operator==(const CellGeometry&) const = default;
};

enum class WidgetType { string, title, hbar, vbar, icon, scroller, frame, num };
enum class ScrollDirection { horizontal, vertical, marquee };

/// Coordinates count cells from 1, within the screen or the frame; a widget at 0 is hidden.
struct Widget {
    std::string id;
    WidgetType type = WidgetType::string;
    /// The frame that it is in, which comes before it in its screen's list.
    const Widget* frame = nullptr;

    int left = 0;
    int top = 0;
    /// Scrollers and frames.
    int right = 0;
    int bottom = 0;
    ScrollDirection direction = ScrollDirection::vertical;
    /// Ticks a step; if negative, steps a tick.
    int speed = 0;
    /// The size of a frame's content.
    int width = 0;
    int height = 0;
    /// A bar's pixels, or a big number's digit.
    int value = 0;
    /// An icon is a text of one character.
    std::u32string text;

    /// Roughly the memory that it takes.
    std::size_t size() const { return sizeof(Widget) + id.size() + text.size() * sizeof(char32_t); }
};

enum class ScreenPriority { hidden, background, info, foreground, alert, input };
enum class CursorShape { off, on, under, block };

/// What a client or a screen asks of the backlight.
struct BacklightRequest {
    enum class Effect { steady, blink, flash };

    std::optional<bool> on;
    Effect effect = Effect::steady;

    /// Takes on, off, toggle, blink, flash or open; returns false for another word.
    bool apply(std::string_view word);
    /// Whether it is to be lit at this moment; nothing where it is left to others.
    std::optional<bool> lit(Ticks now) const;
};

struct Screen {
    std::string id;
    ScreenPriority priority = ScreenPriority::info;
    /// How long it shows before the next of its priority does.
    int duration = 4 * ticks_a_second;
    /// How much longer it may show before it is deleted.
    std::optional<int> timeout;
    /// 0 is the display's. A taller screen scrolls.
    int width = 0;
    int height = 0;
    std::optional<bool> heartbeat;
    BacklightRequest backlight;
    CursorShape cursor = CursorShape::off;
    int cursor_x = 1;
    int cursor_y = 1;
    /// Drawn in this order.
    std::list<Widget> widgets;
    /// The sum of the widgets' size().
    std::size_t widget_bytes = 0;

    Widget* find(std::string_view widget_id);
    /// Removes a widget, and with a frame all that is in it.
    void remove(const Widget& widget);
};

}  // namespace lcdfb::lcdproc
