#include "display_writer.hpp"

#include <tuple>
#include <utility>

#include "client/program/exit_status.hpp"
#include "io/log.hpp"
#include "paint.hpp"
#include "pixel/converter.hpp"
#include "pixel/text.hpp"
#include "symbols.hpp"

namespace lcdfb::lcdproc {
namespace {

using namespace std::chrono_literals;

const char* cursor_setting(CursorShape cursor) {
    switch (cursor) {
        case CursorShape::on:
            return "both";
        case CursorShape::under:
            return "underline";
        case CursorShape::block:
            return "blink";
        default:
            return "off";
    }
}

auto cursor_of(const RenderedScreen& view) {
    return std::tuple{view.cursor, view.cursor_row, view.cursor_column};
}

client::ConnectionOptions writer_connection(const client::CommonOptions& common) {
    client::ConnectionOptions options = common.connection();
    options.timeout = 10s;
    options.restart_wait = 0s;
    return options;
}

}  // namespace

DisplayWriter::DisplayWriter(const client::CommonOptions& options, const CellOptions& cells)
    : connection_{writer_connection(options)}, display_{connection_, options.display}, cells_{cells} {
    display_.refresh();
    try {
        update_layout();
    } catch (const client::Error& error) {
        throw client::UsageError{error.what()};
    }
}

bool DisplayWriter::show(const RenderedScreen& view) {
    // This notices a daemon that has hung up.
    while (connection_.next_event(0ms)) {
    }
    if (connection_.connected() && connection_.generation() == generation_ && shown_ == view) {
        return true;
    }
    std::optional<RenderedScreen> before = std::exchange(shown_, std::nullopt);
    const auto known = std::tuple{generation_, layout_};
    display_.refresh();
    try {
        update_layout();
    } catch (const client::Error& error) {
        // Only the first failure of an outage is logged, and that was the daemon's going away.
        if (std::get<unsigned>(known) != generation_) {
            io::log(io::Priority::warning, error.what());
        }
        throw;
    }
    if (known != std::tuple{generation_, layout_} || !display_.info().drawn) {
        before.reset();
        glyphs_sent_ = false;
    }
    const bool graphic = display_.info().graphic();
    const bool rows_differ = !before || before->rows != view.rows;
    const bool cursor_differs = !before || cursor_of(*before) != cursor_of(view);
    if (view.rows.empty() && has_drawn_) {
        display_.clear();
        has_drawn_ = false;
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

void DisplayWriter::update_layout() {
    const client::Info& info = display_.info();
    generation_ = connection_.generation();
    layout_ = info.graphic()
                  ? graphic_layout({info.width, info.height}, cells_)
                  : character_layout({info.columns, info.rows, info.cell_width, info.cell_height}, cells_);
}

void DisplayWriter::show_rows(const RenderedScreen& view) {
    if (!glyphs_sent_) {
        for (const draw::CustomGlyph& glyph : custom_glyphs()) {
            display_.glyph(pixel::to_utf8({&glyph.character, 1}), glyph.rows);
        }
        glyphs_sent_ = true;
    }
    std::string text(layout_.top, '\n');
    for (const std::u32string& row : view.rows) {
        text += std::string(layout_.left, ' ') + pixel::to_utf8(row) + '\n';
    }
    has_drawn_ = true;
    display_.text(text);
}

void DisplayWriter::show_picture(const RenderedScreen& view) {
    const client::Info& info = display_.info();
    std::vector<std::uint8_t> frame(info.frame_size());
    const auto format = pixel::parse_format(info.format);
    if (!format) {
        throw client::Error{client::ErrorKind::other,
                            "the display's pixel format is unknown; update lcdfb-lcdproc"};
    }
    pixel::encode(paint(view, {info.width, info.height}, layout_), *format, frame);
    has_drawn_ = true;
    display_.show(frame);
}

void DisplayWriter::show_cursor(const RenderedScreen& view) {
    // After a restart with a smaller display, one more view may come that was made for the old.
    const bool wanted = view.cursor != CursorShape::off && view.cursor_row < layout_.geometry.rows &&
                        view.cursor_column < layout_.geometry.columns;
    if (wanted) {
        has_borrowed_cursor_ = true;
        display_.borrow({.cursor = cursor_setting(view.cursor),
                         .cursor_row = layout_.top + view.cursor_row,
                         .cursor_column = layout_.left + view.cursor_column});
    } else if (has_borrowed_cursor_) {
        display_.give_back({"cursor", "cursor_row", "cursor_column"});
        has_borrowed_cursor_ = false;
    }
}

void DisplayWriter::show_backlight(std::optional<bool> lit) {
    const std::optional<int> level = has_borrowed_backlight_ ? display_.give_back({"backlight"}).backlight
                                     : lit                   ? display_.get().backlight
                                                             : std::nullopt;
    // A backlight that is on already keeps the user's level.
    has_borrowed_backlight_ = level && lit && (!*lit || level == 0);
    if (has_borrowed_backlight_) {
        display_.borrow({.backlight = lit == true ? 100 : 0});
    }
}

}  // namespace lcdfb::lcdproc
