#include "chip/page/spec.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdfb::chip {
namespace {

std::string describe_drive(const PageSpec& spec) {
    if (spec.is_oled()) {
        return fmt::format("{} COM pins, segment_offset {}",
                           spec.com_alternating ? "alternating" : "sequential", spec.glass.segment_offset);
    }
    std::string note = fmt::format("duty 1/{}", spec.duty.rows);
    if (spec.facts().power_circuits) {
        note += fmt::format(", bias 1/{}", spec.duty.bias[spec.second_bias ? 1 : 0]);
    }
    const bool regulated = spec.power_control == PageSpec::PowerControl::internal ||
                           spec.power_control == PageSpec::PowerControl::external_vout;
    if (!regulated) {
        note += ", V0 from outside, so contrast has no effect";
    } else if (const auto& regulator = spec.facts().regulator; regulator && spec.contrast) {
        note +=
            fmt::format(", V0 about {:.1f} V at contrast {}",
                        regulator->estimated_v0(spec.resistor_ratio, spec.contrast->max), spec.contrast->max);
    }
    return note;
}

}  // namespace

Traits traits(const PageSpec& spec) {
    const bool has_indicator = spec.facts().indicator != page::PageFacts::StaticIndicator::none;
    Traits result{.bus = page_bus_names[static_cast<int>(spec.bus)],
                  .glass = spec.glass,
                  .contrast = spec.contrast,
                  .emissive = spec.is_oled(),
                  .standby = has_indicator,
                  .indicator = has_indicator,
                  .reads = spec.reads,
                  .reset_rests_low = !spec.reset_rests_high(),
                  .devices = spec.spi.devices,
                  .notes = {describe_drive(spec)}};
    for (const std::string& device : spec.spi.devices) {
        result.notes.push_back(
            fmt::format("SPI device {} at {} Hz, mode {}", device, spec.spi.hz, spec.spi.mode));
    }
    if (spec.bus == PageBus::i2c) {
        result.devices = {fmt::format("{} address {:#04x}", spec.i2c.device, spec.i2c.address)};
        result.notes.push_back(
            fmt::format("I2C device {} at address {:#04x}", spec.i2c.device, spec.i2c.address));
    }
    for (const PageSpec::ChipColumns& chip : spec.chips) {
        if (chip.reversed) {
            result.reversed_chips.push_back(static_cast<int>(result.chip_widths.size()));
        }
        result.chip_widths.push_back(chip.width);
    }
    result.common_lines = spec.duty.lines;
    if (spec.glass.mirror_x) {
        std::ranges::reverse(result.chip_widths);
    }
    return result;
}

}  // namespace lcdfb::chip
