#include "output.hpp"

#include <tuple>
#include <utility>

#include "paint.hpp"
#include "pixel/converter.hpp"
#include "pixel/text.hpp"
#include "symbols.hpp"

namespace lcdfb::lcdproc {
namespace {

using namespace std::chrono_literals;

const char* cursor_setting(Cursor cursor) {
    switch (cursor) {
        case Cursor::on:
            return "both";
        case Cursor::under:
            return "underline";
        case Cursor::block:
            return "blink";
        default:
            return "off";
    }
}

auto cursor_of(const View& view) {
    return std::tuple{view.cursor, view.cursor_row, view.cursor_column};
}

}  // namespace

Output::Output(const OutputOptions& options)
    : connection_{{.socket = options.socket,
                   .timeout = 10s,
                   .restart_patience = 0s,
                   .start_patience = client::daemon_start_time}},
      display_{connection_, options.display},
      scale_{options.scale} {
    learn_display();
}

bool Output::show(const View& view) {
    // This notices a daemon that has hung up.
    connection_.next_event(0ms);
    if (connection_.connected() && shown_ == view) {
        return true;
    }
    std::optional<View> before = std::exchange(shown_, std::nullopt);
    const auto known = std::tuple{generation_, geometry_};
    learn_display();
    if (known != std::tuple{generation_, geometry_}) {
        before.reset();
        glyphs_sent_ = false;
    }
    const bool graphic = display_.info().graphic();
    const bool rows_differ = !before || before->rows != view.rows;
    const bool cursor_differs = !before || cursor_of(*before) != cursor_of(view);
    if (view.rows.empty() && glass_is_ours_) {
        display_.clear();
        glass_is_ours_ = false;
    } else if (!view.rows.empty() && graphic) {
        show_picture(view);
    } else if (!view.rows.empty() && rows_differ) {
        show_rows(view);
    }
    if (!graphic && cursor_differs) {
        show_cursor(view);
    }
    if (!before || before->backlight != view.backlight) {
        show_backlight(view.backlight);
    }
    if (generation_ == connection_.generation()) {
        shown_ = view;
    }
    return shown_.has_value();
}

void Output::learn_display() {
    const client::Info& info = display_.refresh();
    generation_ = connection_.generation();
    geometry_ = info.graphic() ? graphic_geometry(info.width, info.height, scale_)
                               : Geometry{info.columns, info.rows, info.cell_width, info.cell_height};
}

void Output::show_rows(const View& view) {
    if (!glyphs_sent_) {
        for (const OwnGlyph& glyph : own_glyphs()) {
            display_.glyph(pixel::to_utf8({&glyph.character, 1}), glyph.rows);
        }
        glyphs_sent_ = true;
    }
    std::string text;
    for (const std::u32string& row : view.rows) {
        text += pixel::to_utf8(row) + '\n';
    }
    glass_is_ours_ = true;
    display_.text(text);
}

void Output::show_picture(const View& view) {
    const client::Info& info = display_.info();
    std::vector<std::uint8_t> frame(info.frame_size());
    const auto format = pixel::parse_format(info.format);
    if (!format) {
        throw client::Error{client::Fault::other,
                            "the display's pixel format is unknown; update lcdfb-lcdproc"};
    }
    pixel::encode(paint(view, info.width, info.height, scale_), *format, frame);
    glass_is_ours_ = true;
    display_.show(frame);
}

void Output::show_cursor(const View& view) {
    // After a restart with a smaller display, one more view may come that was made for the old.
    const bool wanted = view.cursor != Cursor::off && view.cursor_row < geometry_.rows &&
                        view.cursor_column < geometry_.columns;
    if (wanted) {
        cursor_is_ours_ = true;
        display_.set({.cursor = cursor_setting(view.cursor),
                      .cursor_row = view.cursor_row,
                      .cursor_column = view.cursor_column});
    } else if (cursor_is_ours_) {
        display_.set({.cursor = cursor_setting(Cursor::off)});
        cursor_is_ours_ = false;
    }
}

void Output::show_backlight(std::optional<bool> lit) {
    const std::optional<int> level = lit || backlight_ ? display_.get().backlight : std::nullopt;
    if (!level) {
        return;
    }
    // A level that is not ours was set by the user meanwhile.
    const int users_level = backlight_ && backlight_->our_level == *level ? backlight_->users_level : *level;
    int wanted = users_level;
    if (lit) {
        wanted = !*lit ? 0 : users_level > 0 ? users_level : 100;
    }
    if (wanted != *level) {
        display_.set({.backlight = wanted});
    }
    backlight_ = lit ? std::optional{BorrowedBacklight{users_level, wanted}} : std::nullopt;
}

}  // namespace lcdfb::lcdproc
