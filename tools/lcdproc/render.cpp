#include "render.hpp"

#include <algorithm>
#include <string_view>

#include "symbols.hpp"

namespace lcdfb::lcdproc {
namespace {

/// How far something that has `positions` has scrolled, and in which of its passes.
struct ScrollPosition {
    int position = 0;
    Ticks pass = 0;
};

ScrollPosition scroll_position(Ticks age, int positions, int speed) {
    if (speed == 0 || positions <= 1) {
        return {};
    }
    if (speed > 0) {
        return {static_cast<int>(age / speed % positions), age / speed / positions};
    }
    const int steps = std::max(positions / -speed, 1);
    return {static_cast<int>(age % steps) * -speed, age / steps};
}

int bouncing_position(Ticks age, int positions, int speed) {
    const ScrollPosition now = scroll_position(age, positions, speed);
    return now.pass % 2 == 0 ? now.position : positions - 1 - now.position;
}

/// The screen or a frame: where its coordinates start on the display, and the cells that it may draw on.
class ClipArea {
public:
    ClipArea(draw::TextLines& rows, const CellGeometry& display, int scrolled)
        : rows_{&rows}, origin_y_{-1 - scrolled}, right_{display.columns}, bottom_{display.rows} {}

    ClipArea inner(const Widget& frame, Ticks age) const {
        ClipArea area = *this;
        area.left_ = std::max(left_, origin_x_ + frame.left);
        area.top_ = std::max(top_, origin_y_ + frame.top);
        area.right_ = frame.left > 0 ? std::min(right_, origin_x_ + frame.right + 1) : 0;
        area.bottom_ = frame.top > 0 ? std::min(bottom_, origin_y_ + frame.bottom + 1) : 0;
        const bool sideways = frame.direction == ScrollDirection::horizontal;
        const int hidden = sideways ? frame.width - area.width() : frame.height - (area.bottom_ - area.top_);
        const int scrolled = scroll_position(age, hidden + 1, frame.speed).position;
        area.origin_x_ += frame.left - 1 - (sideways ? scrolled : 0);
        area.origin_y_ += frame.top - 1 - (sideways ? 0 : scrolled);
        return area;
    }

    int width() const { return right_ - left_; }
    /// The first and last coordinates that show.
    int first_x() const { return left_ - origin_x_; }
    int last_x() const { return right_ - 1 - origin_x_; }
    int first_y() const { return top_ - origin_y_; }
    int last_y() const { return bottom_ - 1 - origin_y_; }

    void put(int x, int y, char32_t character) const {
        if (x >= first_x() && x <= last_x() && y >= first_y() && y <= last_y()) {
            (*rows_)[origin_y_ + y][origin_x_ + x] = character;
        }
    }

    void write(int x, int y, std::u32string_view text) const {
        const int last = std::min(last_x(), x + static_cast<int>(text.size()) - 1);
        for (int column = std::max(x, first_x()); column <= last; ++column) {
            put(column, y, text[column - x]);
        }
    }

private:
    draw::TextLines* rows_;
    int origin_x_ = -1;
    int origin_y_;
    int left_ = 0;
    int top_ = 0;
    int right_;
    int bottom_;
};

void draw_title(const ClipArea& area, std::u32string_view text, Ticks age) {
    const int room = area.width() - 6;
    if (room < 2) {
        return;
    }
    const int length = static_cast<int>(text.size());
    if (length > room) {
        // It pauses at each end for as many ticks as it has cells.
        const ScrollPosition now = scroll_position(age, length, 1);
        const int moved = std::max(now.position - (room - 1), 0);
        text = text.substr(now.pass % 2 == 0 ? moved : length - room - moved, room);
    }
    std::u32string line = U"██ " + std::u32string{text} + U" ";
    line.resize(area.width(), U'█');
    area.write(area.first_x(), area.first_y(), line);
}

void draw_hbar(const ClipArea& area, const Widget& bar, const CellGeometry& display) {
    for (int x = std::max(bar.left, area.first_x()); x <= area.last_x(); ++x) {
        if (const int pixels = bar.value - (x - bar.left) * display.cell_width; pixels > 0) {
            area.put(x, bar.top, hbar_cell(pixels, display));
        }
    }
}

void draw_vbar(const ClipArea& area, const Widget& bar, const CellGeometry& display) {
    for (int y = std::min(bar.top, area.last_y()); y >= area.first_y(); --y) {
        if (const int pixels = bar.value - (bar.top - y) * display.cell_height; pixels > 0) {
            area.put(bar.left, y, vbar_cell(pixels, display));
        }
    }
}

void draw_marquee(const ClipArea& area, const Widget& scroller, int width, Ticks age) {
    const int gap = width / 2;
    const int period = gap + static_cast<int>(scroller.text.size());
    const int moved = scroll_position(age, period, scroller.speed).position;
    for (int x = std::max(scroller.left, area.first_x()); x <= std::min(scroller.right, area.last_x()); ++x) {
        const int index = (moved + x - scroller.left) % period;
        area.put(x, scroller.top, index < gap ? U' ' : scroller.text[index - gap]);
    }
}

void draw_wrapped(const ClipArea& area, const Widget& scroller, int width, Ticks age) {
    const auto parts = draw::break_line(scroller.text, draw::cell_metrics(), width, draw::Wrap::characters);
    const int lines = static_cast<int>(parts.size());
    const int shown = std::min(scroller.bottom - scroller.top + 1, lines);
    const int first = bouncing_position(age, lines - shown + 1, scroller.speed);
    const int last_y = std::min(scroller.top + shown - 1, area.last_y());
    for (int y = std::max(scroller.top, area.first_y()); y <= last_y; ++y) {
        area.write(scroller.left, y, parts[first + y - scroller.top]);
    }
}

void draw_scroller(const ClipArea& area, const Widget& scroller, Ticks age) {
    const std::u32string_view text = scroller.text;
    const int width = scroller.right - scroller.left + 1;
    const int length = static_cast<int>(text.size());
    if (width < 1) {
        return;
    }
    if (length <= width) {
        area.write(scroller.left, scroller.top, text);
    } else if (scroller.direction == ScrollDirection::marquee) {
        draw_marquee(area, scroller, width, age);
    } else if (scroller.direction == ScrollDirection::vertical) {
        draw_wrapped(area, scroller, width, age);
    } else {
        const int moved = bouncing_position(age, length - width + 1, scroller.speed);
        area.write(scroller.left, scroller.top, text.substr(moved, width));
    }
}

void draw_number(const ClipArea& area, const Widget& number, const CellGeometry& display) {
    if (number.value > colon) {
        return;
    }
    int y = area.first_y();
    for (const std::u32string& row : big_digit(number.value, area.last_y() - area.first_y() + 1)) {
        area.write(number.left, y++, display.real_pixels ? with_even_strokes(row) : row);
    }
}

void draw_widget(const ClipArea& area, const Widget& widget, const CellGeometry& display, Ticks age) {
    switch (widget.type) {
        case WidgetType::string:
        case WidgetType::icon:
            return area.write(widget.left, widget.top, widget.text);
        case WidgetType::title:
            return draw_title(area, widget.text, age);
        case WidgetType::hbar:
            return draw_hbar(area, widget, display);
        case WidgetType::vbar:
            return draw_vbar(area, widget, display);
        case WidgetType::scroller:
            return draw_scroller(area, widget, age);
        case WidgetType::num:
            return draw_number(area, widget, display);
        case WidgetType::frame:
            return;
    }
}

ClipArea area_of(const Widget* frame, const ClipArea& whole, Ticks age) {
    return frame == nullptr ? whole : area_of(frame->frame, whole, age).inner(*frame, age);
}

}  // namespace

draw::TextLines render(const Screen& screen, const CellGeometry& display, Ticks age) {
    draw::TextLines rows(display.rows, std::u32string(display.columns, U' '));
    const int height = std::max(screen.height, display.rows);
    const int speed = std::max(screen.duration / height, 1);
    const ClipArea whole{rows, display, scroll_position(age, height - display.rows + 1, speed).position};
    for (const Widget& widget : screen.widgets) {
        if (widget.left > 0 && widget.top > 0) {
            draw_widget(area_of(widget.frame, whole, age), widget, display, age);
        }
    }
    return rows;
}

}  // namespace lcdfb::lcdproc
