#include "lcdproc/menu/view.hpp"

#include <algorithm>
#include <utility>

#include "lcdproc/symbols.hpp"

namespace lcdfb::lcdproc::menu {
namespace {

int length_of(const std::u32string& text) {
    return static_cast<int>(text.size());
}

std::u32string number_cells(int number) {
    const std::string digits = std::to_string(number);
    return {digits.begin(), digits.end()};
}

/// Pads or cuts a text to the width.
std::u32string fitted(std::u32string text, int width) {
    const bool cut = length_of(text) > width && width > 1;
    text.resize(std::max(width, 0), U' ');
    if (cut) {
        text.back() = U'…';
    }
    return text;
}

/// The blocks give way to a long text.
std::u32string title_row(const std::u32string& text, int width) {
    const int blocks = std::min((width - length_of(text) - 2) / 2, 2);
    if (blocks < 1) {
        return fitted(text, width);
    }
    std::u32string row = std::u32string(blocks, U'█') + U' ' + text + U' ';
    row.resize(width, U'█');
    return row;
}

std::u32string value_cells(const Item& item) {
    const ItemValue& value = item.settings.value;
    if (item.type == ItemType::checkbox) {
        return std::u32string(1, U"□■▣"[value.number]);
    }
    if (item.type == ItemType::slider || item.type == ItemType::numeric) {
        return number_cells(value.number);
    }
    if (!value.strings.empty()) {
        return value.strings[value.number % value.strings.size()];
    }
    std::u32string text;
    for (const Character& character : value.text) {
        text += item.settings.password_character.value_or(character.cell);
    }
    return text;
}

std::u32string slider_bar(const ItemValue& value, int width, int cell_width) {
    const long long range = static_cast<long long>(value.maximum) - value.minimum;
    const long long above = static_cast<long long>(value.number) - value.minimum;
    int pixels = range > 0 ? static_cast<int>((above * width * cell_width + range / 2) / range) : 0;
    std::u32string bar;
    for (; length_of(bar) < width; pixels -= cell_width) {
        bar += pixels > 0 ? left_block(pixels, cell_width) : U'·';
    }
    return bar;
}

}  // namespace

RenderedScreen View::render(const CellGeometry& display) {
    if (std::exchange(steps_, navigator_.steps()) != navigator_.steps()) {
        age_ = 0;
    }
    scrolling_ = false;
    RenderedScreen picture{.rows = draw::TextLines(display.rows)};
    const Item& item = *navigator_.open_item();
    if (const Editor* editor = navigator_.editor()) {
        draw_editor(item, *editor, picture, display.columns);
    } else if (item.type == ItemType::slider) {
        draw_slider(item.settings, picture.rows, display);
    } else {
        draw_list(item, picture.rows, display.columns);
    }
    for (std::u32string& row : picture.rows) {
        row.resize(display.columns, U' ');
    }
    return picture;
}

/// It waits a second, moves four cells a second, waits again, and returns to its start.
std::u32string View::scrolled(const std::u32string& text, int width) {
    constexpr int ticks_a_cell = 2;
    const int hidden = length_of(text) - width;
    if (hidden <= 0 || width <= 0 || age_ >= hidden * ticks_a_cell + 2 * ticks_a_second) {
        return fitted(text, width);
    }
    scrolling_ = true;
    if (age_ < ticks_a_second) {
        return fitted(text, width);
    }
    return text.substr(std::min<Ticks>((age_ - ticks_a_second) / ticks_a_cell, hidden), width);
}

/// If the two don't fit, the value is cut first, down to two fifths of the width.
std::u32string View::label_and_value(const std::u32string& label, const std::u32string& value, int width,
                                     bool scrolls) {
    const auto part = [&](const std::u32string& text, int room) {
        return scrolls ? scrolled(text, room) : fitted(text, room);
    };
    if (value.empty()) {
        return part(label, width);
    }
    const int beside_label = label.empty() ? width : width - length_of(label) - 1;
    const int room = std::min(length_of(value), std::max(beside_label, width * 2 / 5));
    return part(label, width - room - 1) + (room < width ? U" " : U"") + part(value, room);
}

std::u32string View::list_row(const Item& item, int width, bool selected) {
    const std::u32string& label = item.settings.label;
    const int room = std::max(width - 2, 0);
    const std::u32string text = item.type != ItemType::menu
                                    ? label_and_value(label, value_cells(item), room, selected)
                                : length_of(label) + 2 <= room ? label + U" >"
                                                               : label_and_value(label, U">", room, selected);
    return fitted((selected ? U'>' : U' ') + text, width);
}

void View::draw_list(const Item& list, draw::TextLines& rows, int width) {
    // Null stands for the title.
    std::vector<const Item*> lines{nullptr};
    for (const Item& child : list.children) {
        if (!child.settings.hidden) {
            lines.push_back(&child);
        }
    }
    const int count = static_cast<int>(lines.size());
    const int height = static_cast<int>(rows.size());
    const int selected =
        static_cast<int>(std::find(lines.begin(), lines.end(), navigator_.selection()) - lines.begin());
    first_line_ = std::min({first_line_, count - height, selected == 1 ? 0 : selected});
    first_line_ = std::max({first_line_, selected - height + 1, 0});

    for (int row = 0, line = first_line_; row < height && line < count; ++row, ++line) {
        rows[row] = line == 0 ? title_row(list.settings.label, width)
                              : list_row(*lines[line], width, line == selected);
    }
    if (count == 1) {
        rows[std::min(height - 1, 1)] = fitted(U" (empty)", width);
    }
    if (first_line_ > 1) {
        rows.front().back() = U'↑';
    }
    if (first_line_ + height < count) {
        rows.back().back() = U'↓';
    }
}

void View::draw_slider(const ItemSettings& slider, draw::TextLines& rows, const CellGeometry& display) {
    const int width = display.columns;
    const auto bar = [&](int cells) { return slider_bar(slider.value, cells, display.cell_width); };
    const std::u32string number = number_cells(slider.value.number);
    if (rows.size() == 1) {
        // The bar keeps its place as the number grows.
        const int digits = std::max(
            {length_of(number_cells(slider.value.minimum)), length_of(number_cells(slider.value.maximum))});
        const int label = std::min(length_of(slider.label), width / 3);
        const int cells = width - label - digits - 2;
        rows[0] = cells < 3 ? label_and_value(slider.label, number, width, true)
                            : scrolled(slider.label, label) + U' ' + bar(cells) +
                                  std::u32string(digits + 1 - length_of(number), U' ') + number;
        return;
    }
    rows[0] = label_and_value(slider.label, number, width, true);
    if (rows.size() == 2) {
        const int texts = length_of(slider.min_text) + length_of(slider.max_text);
        rows[1] = texts <= width / 2 ? slider.min_text + bar(width - texts) + slider.max_text : bar(width);
        return;
    }
    const int bar_row = rows.size() == 3 ? 1 : 2;
    rows[bar_row] = U' ' + bar(width - 2);
    rows[bar_row + 1] = label_and_value(slider.min_text, slider.max_text, width, false);
}

void View::draw_editor(const Item& item, const Editor& editor, RenderedScreen& picture, int width) {
    draw::TextLines& rows = picture.rows;
    const std::u32string& label = item.settings.label;
    const int height = static_cast<int>(rows.size());
    const int value_row = std::min(height / 2, 2);
    int indent = width > 8 ? 1 : 0;
    if (height > 1) {
        rows[0] = scrolled(label, width);
        rows[value_row].assign(indent, U' ');
    } else {
        // An address needs the room more than its label does.
        const int room = item.type == ItemType::ip ? width - length_of(editor.cells()) - 1 : width / 3;
        const int shown = room < 3 ? 0 : std::min(length_of(label), room);
        indent = shown > 0 ? shown + 1 : 0;
        rows[0] = scrolled(label, shown) + (shown > 0 ? U" " : U"");
    }
    const int hidden = std::max(editor.cursor() - (width - indent - 1), 0);
    rows[value_row] += editor.cells().substr(hidden);

    const int error_row = height > 2 ? value_row + 1 : 0;
    if (!editor.error().empty()) {
        rows[error_row] = scrolled(std::u32string{editor.error()}, width);
    }
    if (editor.error().empty() || error_row != value_row) {
        picture.cursor = CursorShape::under;
        picture.cursor_row = value_row;
        picture.cursor_column = indent + editor.cursor() - hidden;
    }
}

}  // namespace lcdfb::lcdproc::menu
