#include "display/simulate/page.hpp"

#include "sim/page/module.hpp"

namespace lcdfb::display {
namespace {

sim::PageInterface model_bus(chip::PageBus bus) {
    switch (bus) {
        case chip::PageBus::spi:
            return sim::PageInterface::spi;
        case chip::PageBus::serial:
            return sim::PageInterface::serial;
        case chip::PageBus::intel8080:
            return sim::PageInterface::i8080;
        case chip::PageBus::i2c:
            return sim::PageInterface::i2c;
        case chip::PageBus::motorola6800:
            break;
    }
    return sim::PageInterface::m6800;
}

}  // namespace

std::unique_ptr<sim::Model> attach_model(sim::Board& board, const chip::PageSpec& spec,
                                         const io::Wiring& wiring) {
    const chip::Glass& glass = spec.glass;
    sim::PageModule module{.chip = std::string{spec.type->name},
                           .bus = model_bus(spec.bus),
                           .width = glass.width,
                           .height = glass.height,
                           .segment_offset = glass.segment_offset,
                           .common_offset = glass.common_offset,
                           .mirror_x = glass.mirror_x,
                           .mirror_y = glass.mirror_y,
                           .duty = spec.duty.rows,
                           .wiring = wiring,
                           .spi = spec.spi.devices,
                           .logic_volts = spec.five_volts ? 5 : 3.3,
                           .external_supply = spec.power_control != chip::PageSpec::PowerControl::internal,
                           .extra_commands = spec.init_commands};
    module.i2c = spec.i2c.device;
    module.address = spec.i2c.address;
    module.com_alternating = spec.com_alternating;
    int first_segment = glass.segment_offset;
    for (const chip::PageSpec::ChipColumns& chip : spec.chips) {
        if (chip.reversed) {
            module.reversed_chips.push_back(static_cast<int>(module.chip_widths.size()));
        }
        if (first_segment + chip.width > spec.facts().segments) {
            module.segments = spec.facts().most_segments;
        }
        module.chip_widths.push_back(chip.width);
        first_segment = 0;
    }
    if (spec.clock) {
        module.clock =
            sim::PageModule::ClockPwm{.device = spec.clock->device, .channel = spec.clock->channel};
    }
    return std::make_unique<sim::PageModel>(board, std::move(module));
}

}  // namespace lcdfb::display
