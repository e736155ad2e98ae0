#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "chip/scan/timing.hpp"
#include "chip/scan/waveform.hpp"
#include "io/pins.hpp"

namespace lcdfb::chip::scan {

/// Puts the waveform on GPIO lines as fast as the datasheet allows.
class ScanLink {
public:
    virtual ~ScanLink() = default;

    /// Clocks a line into the segment drivers.
    virtual void shift(std::span<const DataWord> words) = 0;
    virtual void latch(Waveform::Latch latch) = 0;
    /// Takes every line low.
    virtual void idle() = 0;
    /// The calls to the kernel, or the stores to the registers, so far.
    virtual std::uint64_t transfers() const = 0;
};

/// The label of the chip that has the lines of the scan. Throws io::DeviceError where they are on several.
std::string scan_chip_label(const Environment& environment);

/// Claims the lines of the scan, all low, with a DataWord's bits lowest.
std::unique_ptr<io::Pins> claim_scan_lines(const Environment& environment);

/// Two GPIO calls a clock, and two a latch.
std::unique_ptr<ScanLink> open_gpiod_link(io::Pins& pins, io::Clock& clock, const ScanTiming& timing);

/// Through a Raspberry Pi's set and clear registers, for lines that are claimed already.
/// Throws io::DeviceError on other boards.
std::unique_ptr<ScanLink> open_register_link(const Environment& environment, const ScanTiming& timing);

}  // namespace lcdfb::chip::scan
