#include "chip/scan/dpi_evidence.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chip/scan/dpi_signals.hpp"

namespace lcdfb::chip::scan {

std::string why_dpi_is_wrong(const ScanSpec& spec, const io::DpiSetup& setup) {
    const std::uint32_t format = setup.bus_format.value_or(io::DpiSetup::rgb888);
    if (!setup.raspberry_pi_kernel || (format == io::DpiSetup::rgb888 && setup.color_order == "rgb")) {
        return {};
    }
    return fmt::format(
        "the device tree gives DPI {}, which puts the signals on the wrong pins, so the glass stays off; "
        "replace "
        "the DPI overlay in config.txt with {}, and reboot",
        format != io::DpiSetup::rgb888 ? fmt::format("the bus format {:#x} and not RGB888", format)
                                       : fmt::format("the colour order \"{}\"", setup.color_order),
        overlay_line(spec));
}

std::string why_dpi_is_unproven(const ScanSpec& spec, const io::DpiSetup& setup) {
    if (spec.dpi_checked) {
        return {};
    }
    const auto signals = dpi_signals(spec);
    const auto unrouted = std::ranges::find_if(
        signals, [&](const DpiSignal& signal) { return !setup.gpios.contains(signal.gpio()); });
    std::string cause;
    if (!setup.raspberry_pi_kernel) {
        cause = "this is not Raspberry Pi's own kernel, and others ignore the overlay's bus format";
    } else if (!setup.bus_format) {
        cause = "the device tree names no bus format for DPI";
    } else if (unrouted != signals.end()) {
        cause =
            fmt::format("the device tree does not give GPIO{} ({}) to DPI", unrouted->gpio(), unrouted->name);
    } else {
        return {};
    }
    return fmt::format(
        "{}, so the signals may be on the wrong pins, and the glass stays off; use {} with Raspberry Pi's "
        "kernel, "
        "or disconnect the module, set dpi_checked = true and measure the pins as the manual's page \"First "
        "power-on\" shows",
        cause, overlay_line(spec));
}

}  // namespace lcdfb::chip::scan
