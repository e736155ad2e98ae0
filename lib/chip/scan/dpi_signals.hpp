#pragma once

#include <string>
#include <vector>

#include "chip/scan/spec.hpp"

namespace lcdfb::chip::scan {

/// The pixel bit of each signal. The overlay gives the same lines to the DPI block.
struct DpiBits {
    static constexpr unsigned xck = 0;
    static constexpr unsigned lp = 1;
    static constexpr unsigned flm = 2;
    static constexpr unsigned fr = 3;
    /// A DataWord's lowest bit.
    static constexpr unsigned data = 4;
    /// Bit n comes out on this GPIO plus n.
    static constexpr unsigned first_gpio = 4;
};

struct DpiSignal {
    /// Such as "XCK".
    std::string name;
    unsigned bit = 0;

    unsigned gpio() const { return DpiBits::first_gpio + bit; }
};

/// Those that the module needs, by their bits.
std::vector<DpiSignal> dpi_signals(const ScanSpec& spec);

/// The line of config.txt that routes them, such as "dtoverlay=lcdfb-dpi,data8".
std::string overlay_line(const ScanSpec& spec);

}  // namespace lcdfb::chip::scan
