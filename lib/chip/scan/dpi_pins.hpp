#pragma once

#include <memory>
#include <vector>

#include "chip/scan/dpi_signals.hpp"
#include "io/gpiomem.hpp"

namespace lcdfb::chip::scan {

/// Looks at the pins that carry a module's DPI signals. It claims none, which would take it away from DPI.
class DpiPins {
public:
    struct Measurement {
        /// Where no pin was ever high, the registers may just not show what DPI puts out.
        bool saw_levels = false;
        /// "CAUSE; CURE" where a signal is not on its pin.
        std::string problem;
    };

    /// It sees as much as the board and the daemon's rights allow, which may be nothing.
    DpiPins(const ScanSpec& spec, io::Hardware& hardware);

    /// Throws io::DeviceError where a pin is seen to be something else than a DPI output.
    void check_routing();
    bool can_read_levels() const { return registers_ != nullptr; }
    /// Plays test pictures, so the glass must be off.
    Measurement measure(io::Scanout& scanout, const io::VideoMode& mode);

private:
    std::vector<std::uint32_t> test_pixels() const;
    /// The signals' pins that are high for most of a video line, as a pixel's bits.
    std::uint32_t read_pixel(const io::VideoMode& mode);

    const ScanSpec& spec_;
    io::Hardware& hardware_;
    std::vector<DpiSignal> signals_;
    std::unique_ptr<io::GpioChip> header_;
    const io::RegisterLayout* layout_ = nullptr;
    std::unique_ptr<io::Registers> registers_;
};

}  // namespace lcdfb::chip::scan
