#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "chip/scan/dpi_layout.hpp"
#include "chip/scan/waveform.hpp"

namespace lcdfb::chip::scan {

/// Draws a cycle of the waveform as pixels. It only writes to a buffer, since video memory is slow to read.
class DpiPainter {
public:
    /// Both outlive the painter.
    DpiPainter(const Waveform& waveform, const DpiLayout& layout);

    /// Paints the picture's rewritten lines, so the buffer must hold what the picture was before.
    /// Returns the pixels with FR high less those with FR low, blanking included.
    std::int64_t paint(const EncodedPicture& picture, io::Scanout::Buffer buffer);

private:
    /// For how many pixels FR is high from the start of a slot.
    int fr_pixels(int frame, int slot) const;
    void paint_slot(const EncodedPicture& picture, int frame, int line, int fr_pixels,
                    std::span<std::uint32_t> pixels);

    const Waveform& waveform_;
    const DpiLayout& layout_;
    std::vector<DataWord> words_;
    std::int64_t fr_excess_ = 0;
};

}  // namespace lcdfb::chip::scan
