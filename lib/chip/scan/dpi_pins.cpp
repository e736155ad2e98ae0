#include "chip/scan/dpi_pins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "io/error.hpp"

namespace lcdfb::chip::scan {

DpiPins::DpiPins(const ScanSpec& spec, io::Hardware& hardware)
    : spec_{spec}, hardware_{hardware}, signals_{dpi_signals(spec)} {
    try {
        auto chip = hardware.open_gpio("");
        layout_ = io::register_layout(chip->label());
        if (layout_ != nullptr) {
            header_ = std::move(chip);
            registers_ = hardware.map_registers(layout_->device, layout_->size);
        }
    } catch (const io::DeviceError&) {
        return;  // The device tree may still be evidence enough.
    }
}

void DpiPins::check_routing() {
    for (const DpiSignal& signal : signals_) {
        if (const std::string holder = header_ ? header_->line(signal.gpio()).holder : ""; !holder.empty()) {
            hardware_.note_taken_from_dpi(signal.gpio());
            throw io::DeviceError{
                fmt::format("GPIO{} should carry {} from DPI, but \"{}\" holds it, so the glass stays off; "
                            "stop that program or remove that overlay, and reboot to give the pin back",
                            signal.gpio(), signal.name, holder)};
        }
        if (!registers_ && hardware_.was_taken_from_dpi(signal.gpio())) {
            throw io::DeviceError{fmt::format(
                "GPIO{} should carry {} from DPI, but another program has used it, so the glass stays off; "
                "reboot to give the pin back",
                signal.gpio(), signal.name)};
        }
        if (registers_ && !layout_->carries_dpi(*registers_, signal.gpio())) {
            throw io::DeviceError{
                fmt::format("GPIO{} should carry {}, but is not a DPI output, so the glass stays off; put {} "
                            "in config.txt, "
                            "keep other programs and overlays off that pin, and reboot",
                            signal.gpio(), signal.name, overlay_line(spec_))};
        }
    }
}

// The two clocks come alone, since a data line must not change with their edges. Each other signal is high in
// those pictures that spell its number, so that few pictures tell all of them apart.
std::vector<std::uint32_t> DpiPins::test_pixels() const {
    std::vector<std::uint32_t> pixels(2 + std::bit_width(signals_.back().bit));
    for (const DpiSignal& signal : signals_) {
        const unsigned pictures = signal.bit <= DpiBits::lp ? 1U << signal.bit : signal.bit << 2;
        for (std::size_t index = 0; index < pixels.size(); ++index) {
            pixels[index] |= (pictures >> index & 1U) << signal.bit;
        }
    }
    return pixels;
}

// The pins are low in the blanking, so the samples come from different lines, and from all over a line.
std::uint32_t DpiPins::read_pixel(const io::VideoMode& mode) {
    constexpr int samples = 15;
    const io::Duration line{std::int64_t{1'000'000} * mode.horizontal.total() / mode.clock_khz};
    std::vector<int> highs(signals_.size());
    for (int sample = 0; sample < samples; ++sample) {
        hardware_.clock().wait(line + line / samples);
        const std::uint32_t levels = registers_->load(layout_->level);
        for (std::size_t index = 0; index < signals_.size(); ++index) {
            highs[index] += static_cast<int>(levels >> signals_[index].gpio() & 1U);
        }
    }
    std::uint32_t pixel = 0;
    for (std::size_t index = 0; index < signals_.size(); ++index) {
        pixel |= highs[index] > samples / 2 ? 1U << signals_[index].bit : 0;
    }
    return pixel;
}

DpiPins::Measurement DpiPins::measure(io::Scanout& scanout, const io::VideoMode& mode) {
    std::uint32_t seen = 0;
    std::uint32_t wrong = 0;
    for (const std::uint32_t pixel : test_pixels()) {
        std::ranges::fill(scanout.back_buffer().pixels, pixel);
        scanout.request_flip();
        // A flip may just miss an edge.
        for (int edges = 0; edges < 3 && !scanout.wait_for_frame(); ++edges) {
        }
        const std::uint32_t read = read_pixel(mode);
        seen |= read;
        wrong |= read ^ pixel;
    }
    if (seen == 0 || wrong == 0) {
        return {.saw_levels = seen != 0};
    }
    const DpiSignal& signal =
        *std::ranges::find(signals_, static_cast<unsigned>(std::countr_zero(wrong)), &DpiSignal::bit);
    return {
        .saw_levels = true,
        .problem = fmt::format(
            "in a test picture, {} did not come out on GPIO{}, so the glass stays off; the output's bus "
            "format is "
            "likely not RGB888, so use {} with Raspberry Pi's own kernel, or look for a short on that pin",
            signal.name, signal.gpio(), overlay_line(spec_))};
}

}  // namespace lcdfb::chip::scan
