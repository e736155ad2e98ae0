#include "draw/widgets/list.hpp"

#include <algorithm>

#include "draw/text/built_in_font.hpp"

namespace lcdfb::draw {
namespace {

int item_count(const List& list) {
    return static_cast<int>(list.items.size());
}

std::u32string shortened(std::u32string_view text, int columns) {
    const auto room = static_cast<std::size_t>(std::max(columns, 1));
    return text.size() <= room ? std::u32string{text} : std::u32string{text.substr(0, room - 1)} + U'…';
}

std::u32string item_in_view(const List& list, int item, int columns) {
    const std::u32string_view text = list.items[item];
    return item == list.selected && list.shift > 0 ? std::u32string{text.substr(list.shift, columns)}
                                                   : shortened(text, columns);
}

bool shows_title(const List& list, int rows) {
    return !list.title.empty() && rows > 1;
}

/// In dots of the font, each of which is `scale` pixels wide and high.
struct ListGeometry {
    ListGeometry(const List& list, Size glass)
        : scale{std::clamp(std::min(glass.width / 128, glass.height / 64), 1, 4)},
          dots{glass.width / scale, glass.height / scale},
          row_height{pixel::font_height + (dots.height >= 6 * pixel::font_height ? 2 : 0)},
          has_title{shows_title(list, dots.height / row_height)},
          rows{std::max(1, dots.height / row_height - (has_title ? 1 : 0))},
          // What the rows leave over sets the title off.
          top{has_title ? row_height + (dots.height % row_height) / 2 : 0},
          bar_width{dots.width - (item_count(list) > rows ? scroll_bar_width + 1 : 0)},
          columns{std::max(1, (bar_width - indent) / pixel::font_width)} {}

    static constexpr int scroll_bar_width = 3;
    static constexpr int indent = 2;

    int scale;
    Size dots;
    int row_height;
    bool has_title;
    int rows;
    int top;
    /// Of the selection.
    int bar_width;
    int columns;
};

class ListPainter {
public:
    ListPainter(const List& list, Size glass) : list_{list}, geometry_{list, glass}, image_{glass} {
        font_.resize(geometry_.scale * pixel::font_height);
    }

    Image paint() {
        if (geometry_.has_title) {
            paint_title();
        }
        for (int row = 0; row < geometry_.rows && list_.top + row < item_count(list_); ++row) {
            paint_item(list_.top + row, geometry_.top + row * geometry_.row_height);
        }
        if (item_count(list_) > geometry_.rows) {
            paint_scroll_bar();
        }
        return std::move(image_);
    }

private:
    void fill(int left, int top, int width, int height, std::uint8_t shade) {
        const int scale = geometry_.scale;
        image_.fill(left * scale, top * scale, {width * scale, height * scale}, shade);
    }

    void write(int left, int row_top, std::u32string_view text) {
        const int top = row_top + (geometry_.row_height - pixel::font_height) / 2;
        font_.draw(image_, left * geometry_.scale, top * geometry_.scale, text);
    }

    // It interrupts a rule across the glass.
    void paint_title() {
        constexpr int gap = 3;
        const int room = geometry_.dots.width;
        const std::u32string title = shortened(list_.title, room / pixel::font_width);
        const int width = static_cast<int>(title.size()) * pixel::font_width - 1;
        const int left = (room - width) / 2;
        fill(0, geometry_.row_height / 2 - 1, room, 1, black);
        fill(left - gap, 0, width + 2 * gap, geometry_.row_height, white);
        write(left, 0, title);
    }

    void paint_item(int item, int top) {
        write(ListGeometry::indent, top, item_in_view(list_, item, geometry_.columns));
        const int scale = geometry_.scale;
        const int bottom = std::min((top + geometry_.row_height) * scale, image_.height);
        for (int y = top * scale; item == list_.selected && y < bottom; ++y) {
            std::uint8_t* row = image_.row(y);
            std::transform(row, row + std::max(geometry_.bar_width, 0) * scale, row,
                           [](std::uint8_t shade) { return white - shade; });
        }
    }

    void paint_scroll_bar() {
        constexpr int shortest_thumb = 4;
        const int left = geometry_.dots.width - ListGeometry::scroll_bar_width;
        const int track = geometry_.rows * geometry_.row_height;
        const int thumb = std::max(shortest_thumb, track * geometry_.rows / item_count(list_));
        const int place = (track - thumb) * list_.top / (item_count(list_) - geometry_.rows);
        for (int y = 0; y < track; y += 2) {
            fill(left + 1, geometry_.top + y, 1, 1, black);
        }
        fill(left, geometry_.top + place, ListGeometry::scroll_bar_width, thumb, black);
    }

    const List& list_;
    ListGeometry geometry_;
    Image image_;
    BuiltInFont font_;
};

}  // namespace

void List::select(int item, int rows) {
    selected = item;
    shift = 0;
    top = std::clamp(std::clamp(top, item - rows + 1, item), 0, std::max(0, item_count(*this) - rows));
}

// One column is for the mark of the selection, and one for the arrows of a long list.
Size list_room_in_cells(const List& list, Size cells) {
    const int rows = cells.height - (shows_title(list, cells.height) ? 1 : 0);
    return {std::max(1, cells.width - (item_count(list) > rows ? 2 : 1)), rows};
}

Size list_room_in_pixels(const List& list, Size glass) {
    const ListGeometry geometry{list, glass};
    return {geometry.columns, geometry.rows};
}

TextLines list_in_cells(const List& list, Size cells) {
    const Size room = list_room_in_cells(list, cells);
    TextLines lines;
    if (shows_title(list, cells.height)) {
        lines.push_back(shortened(list.title, cells.width));
    }
    const int end = std::min(list.top + room.height, item_count(list));
    for (int item = list.top; item < end; ++item) {
        std::u32string line = (item == list.selected ? U'>' : U' ') + item_in_view(list, item, room.width);
        const bool more_above = item == list.top && item > 0;
        const bool more_below = item + 1 == end && end < item_count(list);
        if (more_above || more_below) {
            line.resize(room.width + 1, U' ');
            line += !more_below ? U'↑' : more_above ? U'↕' : U'↓';
        }
        lines.push_back(std::move(line));
    }
    return lines;
}

Image draw_list(const List& list, Size glass) {
    return ListPainter{list, glass}.paint();
}

}  // namespace lcdfb::draw
