#pragma once

#include "draw/image.hpp"
#include "draw/text/layout.hpp"

namespace lcdfb::draw {

struct MessageBox {
    /// No larger than the glass.
    Image image;
    /// Some of the text had no room.
    bool is_cut = false;
};

/// Wraps a text in the built-in font and puts a border around it. A large glass gets larger letters. A text
/// that needs the border's room takes the whole glass without one.
MessageBox draw_message_box(const TextLines& text, Size glass);

}  // namespace lcdfb::draw
