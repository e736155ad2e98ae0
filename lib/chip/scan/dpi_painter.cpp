#include "chip/scan/dpi_painter.hpp"

#include <algorithm>
#include <utility>

#include "chip/scan/dpi_signals.hpp"

namespace lcdfb::chip::scan {
namespace {

constexpr std::uint32_t xck = 1U << DpiBits::xck;
constexpr std::uint32_t lp = 1U << DpiBits::lp;
constexpr std::uint32_t flm = 1U << DpiBits::flm;
constexpr std::uint32_t fr = 1U << DpiBits::fr;

}  // namespace

DpiPainter::DpiPainter(const Waveform& waveform, const DpiLayout& layout)
    : waveform_{waveform}, layout_{layout}, words_(waveform.clocks()) {
    const io::VideoMode& mode = layout.mode;
    fr_excess_ = -std::int64_t{mode.horizontal.total()} * mode.vertical.total();
    for (int y = 0; y < mode.vertical.active; ++y) {
        for (int column = 0; column < layout.slots_in_a_line; ++column) {
            fr_excess_ += 2 * fr_pixels(y / layout.lines_in_a_frame,
                                        y % layout.lines_in_a_frame * layout.slots_in_a_line + column);
        }
    }
}

// Blanking takes FR low, so each slot's tail is low, and a slot that should be all low is high for as long.
int DpiPainter::fr_pixels(int frame, int slot) const {
    const int tail = layout_.tail_pixels();
    const int body = layout_.slot_pixels - tail;
    const int selected = slot - layout_.spare_slots - 1;
    if (selected >= 0 && selected < waveform_.lines()) {
        return waveform_.latch(frame, selected).fr ? body : tail;
    }
    // The gap after an odd frame is low, since the last one is the vertical blanking. Its share of high
    // pixels comes afterwards, at the start of the next frame.
    if (selected >= 0) {
        return frame % 2 == 0 ? body : 0;
    }
    const int gap_slots = DpiLayout::blanking_lines * layout_.slots_in_a_line + layout_.spare_slots + 1;
    return frame % 2 == 1 ? body : std::clamp(gap_slots * tail - slot * body, 0, body);
}

void DpiPainter::paint_slot(const EncodedPicture& picture, int frame, int line, int fr_pixels,
                            std::span<std::uint32_t> pixels) {
    std::uint32_t* out = pixels.data();
    const auto polarity = [fr_pixels](int index) { return index < fr_pixels ? fr : 0; };
    const auto fill_to = [&](int from, int to) {
        const int fr_end = std::clamp(fr_pixels, from, to);
        std::fill(out + from, out + fr_end, fr);
        std::fill(out + fr_end, out + to, 0);
    };
    const int size = static_cast<int>(pixels.size());
    if (line < 0 || line > waveform_.lines()) {
        fill_to(0, size);
        return;
    }
    waveform_.words(picture, frame, line, words_);
    const int pulse_pixels = layout_.pulse_pixels;
    int index = 0;
    const auto paint_pulse = [&](std::uint32_t signals) {
        for (const int end = index + pulse_pixels; index < end; ++index) {
            out[index] = signals | polarity(index);
        }
    };
    for (const DataWord word : words_) {
        const std::uint32_t data = std::uint32_t{word} << DpiBits::data;
        paint_pulse(data | xck);
        paint_pulse(data);
    }
    const int latch = layout_.slot_pixels - layout_.tail_pixels() - pulse_pixels;
    const std::uint32_t first = waveform_.latch(frame, line).flm ? flm : 0;
    fill_to(std::exchange(index, latch), latch);
    paint_pulse(lp | first);
    std::fill_n(out + index, layout_.hold_pixels(), first);
    fill_to(index + layout_.hold_pixels(), size);
}

std::int64_t DpiPainter::paint(const EncodedPicture& picture, io::Scanout::Buffer buffer) {
    const io::VideoMode& mode = layout_.mode;
    const int slots = layout_.lines_in_a_frame * layout_.slots_in_a_line;
    for (int slot = 0; slot < slots; ++slot) {
        const int line = slot - layout_.spare_slots;
        // The slots without a line change no more often than the blank one.
        if (!picture.rewritten_lines[line >= 0 && line < waveform_.lines() ? line : waveform_.lines()]) {
            continue;
        }
        const int x = slot % layout_.slots_in_a_line * layout_.slot_pixels;
        for (int y = slot / layout_.slots_in_a_line; y < mode.vertical.active;
             y += layout_.lines_in_a_frame) {
            const int frame = y / layout_.lines_in_a_frame;
            paint_slot(picture, frame, line, fr_pixels(frame, slot),
                       buffer.pixels.subspan(y * buffer.stride + x,
                                             std::min(layout_.slot_pixels, mode.horizontal.active - x)));
        }
    }
    return fr_excess_;
}

}  // namespace lcdfb::chip::scan
