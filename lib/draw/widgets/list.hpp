#pragma once

#include "draw/image.hpp"
#include "draw/text/layout.hpp"

namespace lcdfb::draw {

/// Lines of which one is selected, and the part of them that is in view.
struct List {
    std::u32string title;
    TextLines items;
    int selected = 0;
    /// The first item in view.
    int top = 0;
    /// How many characters of the selected item have moved out on the left.
    int shift = 0;

    /// Selects an item, and moves the `rows` in view as little as shows it.
    void select(int item, int rows);
};

// These two give the characters of an item and the items that are in view.

Size list_room_in_cells(const List& list, Size cells);
Size list_room_in_pixels(const List& list, Size glass);

/// For a character display: a line for each row.
TextLines list_in_cells(const List& list, Size cells);
/// In the built-in font, which is larger on a large glass.
Image draw_list(const List& list, Size glass);

}  // namespace lcdfb::draw
