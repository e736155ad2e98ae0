#include "drawing/graphic_canvas.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "display/report.hpp"

namespace lcdfb::daemon {
namespace {

void put_pixel(Bytes& bytes, const pixel::Layout& layout, int x, int y, bool dark) {
    const std::size_t stride = layout.stride();
    if (layout.format == pixel::Format::mono) {
        std::uint8_t& byte = bytes[y * stride + x / 8];
        const int bit = 0x80 >> (x % 8);
        byte = dark ? byte | bit : byte & ~bit;
    } else {
        const std::size_t size = stride / layout.width;
        std::fill_n(&bytes[y * stride + x * size], size, dark ? 0x00 : 0xFF);
    }
}

// Draws a range of a row, and leaves every other pixel as it is, whatever its shade.
void paint(Bytes& bytes, const pixel::Layout& layout, const TextRows& rows,
           const TextRows::CellRange& range) {
    const int left = range.column * pixel::font_width;
    const int top = range.row * pixel::font_height;
    const int width = std::min(layout.width - left, range.length.value_or(layout.width) * pixel::font_width);
    pixel::Bitmap patch{width, std::min(layout.height - top, pixel::font_height)};
    pixel::draw_text(patch, 0, 0, rows.visible(range.row).substr(range.column));
    for (int y = 0; y < patch.height(); ++y) {
        for (int x = 0; x < patch.width(); ++x) {
            put_pixel(bytes, layout, left + x, top + y, patch.at(x, y));
        }
    }
}

TextRows::CellRange scrolling_part(const TextRows& rows, int row) {
    return {.row = row, .column = rows.marquee(row).value_or(0)};
}

}  // namespace

GraphicCanvas::GraphicCanvas(const Dependencies& dependencies)
    : Canvas{dependencies},
      layout_{config_.layout()},
      pixels_{dependencies.directory,
              dependencies.inotify,
              {.name = config_.name + ".fb",
               .size = layout_.size(),
               .is_picture = true,
               .blank = pixel::blank_byte(layout_.format)},
              automatic()},
      converter_{layout_, config_.dither, pixel::Rotation::none} {}

chip::Frame GraphicCanvas::render(const std::string& text) {
    TextRows rows{config_.text_grid()};
    rows.apply({.text = text});
    chip::Frame frame = frame_;
    convert(render_rows(rows), frame);
    return frame;
}

void GraphicCanvas::restore_last_run() {
    pixels_.refresh(clock_.now(), When::now);
    const std::string layout =
        fmt::format("{}x{} {}", layout_.width, layout_.height, pixel::name(layout_.format));
    // Read with other sides or another format, the old picture would be noise.
    const bool reshaped = !metadata_.layout.empty() && metadata_.layout != layout;
    if (reshaped) {
        metadata_ = {};
    }
    metadata_.layout = layout;
    if (found_newer_text_) {
        metadata_.marquees.clear();
    }
    try {
        if (reshaped || found_newer_text_) {
            store(found_newer_text_ ? render_rows(rows_) : blank(), 0, layout_.height);
        }
    } catch (const std::runtime_error& error) {
        display::report(config_, io::Priority::warning, error.what());
    }

    const auto presented = last_presented(layout_.size());
    if (presented && presented->size() == layout_.size()) {
        presented_.assign(presented->begin(), presented->end());
    } else {
        commit();
    }
    restore_marquees();
    for (int row = 0; row < rows_.count(); ++row) {
        while (rows_.marquee(row) && !shows_marquee(row) && rows_.step(row)) {
        }
    }
}

void GraphicCanvas::handle_event(int watch, std::uint32_t events) {
    if (text_.handle_event(watch, events)) {
        newest_ = Newest::text;
    }
    if (pixels_.handle_event(watch, events) && newest_ == Newest::text && !storing_) {
        newest_ = Newest::picture_after_text;
    }
}

bool GraphicCanvas::read_files(When when) {
    const io::Time now = clock_.now();
    const bool changed = pixels_.refresh(now, when);
    if (!text_.refresh(now, when)) {
        return changed;
    }
    read_rows();
    const Bytes rendered = render_rows(rows_);
    handle_events();
    // A text that is being written right now keeps its place in the order.
    const Newest order = std::exchange(newest_, text_.written() ? newest_ : Newest::neither);
    if (order == Newest::picture_after_text) {
        return pixels_.refresh(now, when) || changed;
    }
    store(rendered, 0, layout_.height);
    return true;
}

void GraphicCanvas::commit() {
    if (!automatic() && presented_ != pixels_.contents()) {
        presented_ = pixels_.contents();
        keep_presented(presented_);
    }
}

void GraphicCanvas::draw(const std::vector<TextRows::CellRange>& ranges, bool replaces_all) {
    newest_ = text_.written() ? newest_ : Newest::neither;
    if (replaces_all) {
        store(render_rows(rows_), 0, layout_.height);
        return;
    }
    Bytes bytes = pixels_.contents();
    for (const auto& range : ranges) {
        paint(bytes, layout_, rows_, range);
    }
    store(bytes, ranges.front().row * pixel::font_height, (ranges.back().row + 1) * pixel::font_height);
}

void GraphicCanvas::step_marquee(int row) {
    pixels_.refresh(clock_.now(), When::now);
    if (pixels_.filling()) {
        return;
    }
    if (!shows_marquee(row)) {
        rows_.set_marquee(row, std::nullopt);
        return;
    }
    rows_.step(row);
    draw({scrolling_part(rows_, row)}, false);
    if (!automatic()) {
        paint(presented_, layout_, rows_, scrolling_part(rows_, row));
    }
}

Bytes GraphicCanvas::blank() const {
    return Bytes(layout_.size(), pixel::blank_byte(layout_.format));
}

Bytes GraphicCanvas::render_rows(const TextRows& rows) const {
    Bytes bytes = blank();
    for (int row = 0; row < rows.count(); ++row) {
        paint(bytes, layout_, rows, {.row = row});
    }
    return bytes;
}

bool GraphicCanvas::shows_marquee(int row) const {
    Bytes bytes = pixels_.contents();
    paint(bytes, layout_, rows_, scrolling_part(rows_, row));
    return bytes == pixels_.contents();
}

void GraphicCanvas::store(const Bytes& bytes, int first_y, int last_y) {
    const std::size_t stride = layout_.stride();
    pixels_.store(bytes, first_y * stride, (std::min(last_y, layout_.height) - first_y) * stride);
    storing_ = true;
    handle_events();
    storing_ = false;
}

void GraphicCanvas::convert(const Bytes& bytes, chip::Frame& frame) {
    if (auto* gray = std::get_if<pixel::Graymap>(&frame)) {
        converter_.convert(bytes, *gray);
    } else {
        converter_.convert(bytes, std::get<pixel::Bitmap>(frame));
    }
}

}  // namespace lcdfb::daemon
