#pragma once

#include "lcdproc/menu/navigator.hpp"
#include "lcdproc/screen_scheduler.hpp"

namespace lcdfb::lcdproc::menu {

/// Lays out the open menu or editor. A text that is too long scrolls through once, and then all is still.
class View {
public:
    explicit View(const Navigator& navigator) : navigator_{navigator} {}

    /// The menu must be open.
    RenderedScreen render(const CellGeometry& display);
    /// Whether the last picture will change by itself, as ticks pass.
    bool scrolling() const { return scrolling_; }
    void tick() { ++age_; }

private:
    std::u32string scrolled(const std::u32string& text, int width);
    std::u32string label_and_value(const std::u32string& label, const std::u32string& value, int width,
                                   bool scrolls);
    std::u32string list_row(const Item& item, int width, bool selected);
    void draw_list(const Item& list, draw::TextLines& rows, int width);
    void draw_slider(const ItemSettings& slider, draw::TextLines& rows, const CellGeometry& display);
    void draw_editor(const Item& item, const Editor& editor, RenderedScreen& picture, int width);

    const Navigator& navigator_;
    /// The navigator's steps() that `age_` counts from.
    unsigned steps_ = 0;
    Ticks age_ = 0;
    bool scrolling_ = false;
    /// The line of the list that is in the top row; the title is line 0.
    int first_line_ = 0;
};

}  // namespace lcdfb::lcdproc::menu
