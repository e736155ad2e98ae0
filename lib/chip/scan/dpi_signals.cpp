#include "chip/scan/dpi_signals.hpp"

#include <fmt/core.h>

namespace lcdfb::chip::scan {
namespace {

int data_lines(const ScanSpec& spec) {
    return spec.data_bits * (spec.dual_scan ? 2 : 1);
}

}  // namespace

std::vector<DpiSignal> dpi_signals(const ScanSpec& spec) {
    std::vector<DpiSignal> signals{{"XCK", DpiBits::xck}, {"LP", DpiBits::lp}, {"FLM", DpiBits::flm}};
    if (!spec.module_makes_fr) {
        signals.push_back({"FR", DpiBits::fr});
    }
    for (int bit = 0; bit < data_lines(spec); ++bit) {
        const char* half = bit < spec.data_bits ? " (upper half)" : " (lower half)";
        signals.push_back(
            {fmt::format("D{}{}", bit % spec.data_bits, spec.dual_scan ? half : ""), DpiBits::data + bit});
    }
    return signals;
}

std::string overlay_line(const ScanSpec& spec) {
    return "dtoverlay=lcdfb-dpi" + (data_lines(spec) == 4 ? "" : fmt::format(",data{}", data_lines(spec)));
}

}  // namespace lcdfb::chip::scan
