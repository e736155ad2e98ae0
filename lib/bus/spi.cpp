#include "bus/spi.hpp"

namespace lcdfb::bus {

std::vector<io::Pins::Role> SpiBus::roles() {
    return {{.name = "a0"}};
}

SpiBus::SpiBus(io::Pins& pins, io::Hardware& hardware, const SpiLayout& layout, const SerialTiming& timing)
    : pins_{pins},
      clock_{hardware.clock()},
      timing_{timing},
      address_{pins.mask("a0")},
      next_address_{clock_} {
    for (const std::string& path : layout.devices) {
        devices_.push_back(hardware.open_spi(
            {.path = path, .hz = layout.hz, .mode = layout.mode, .select_hold = timing.select_hold}));
    }
}

void SpiBus::write(std::size_t chip, Register target, std::span<const std::uint8_t> bytes) {
    next_address_.wait();
    if (pins_.set(address_, target == Register::data ? address_ : 0)) {
        clock_.wait(timing_.address_setup);
    }
    ++calls_;
    devices_[chip]->write(bytes);
    next_address_.hold_for(timing_.address_hold);
}

}  // namespace lcdfb::bus
