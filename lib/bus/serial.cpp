#include "bus/serial.hpp"

#include <algorithm>

namespace lcdfb::bus {

std::vector<io::Pins::Role> SerialBus::roles() {
    return {{.name = "si"},
            {.name = "scl", .idle_high = true},
            {.name = "a0"},
            {.name = "cs", .idle_high = true}};
}

SerialBus::SerialBus(io::Pins& pins, io::Clock& clock, const SerialTiming& timing)
    : pins_{pins},
      clock_{clock},
      timing_{timing},
      data_{pins.mask("si")},
      serial_clock_{pins.mask("scl")},
      address_{pins.mask("a0")},
      select_{pins.mask("cs")},
      next_fall_{clock},
      next_rise_{clock} {
    // Claiming the lines may have raised a clock that an earlier program left low.
    clock_.wait(timing_.cycle);
}

void SerialBus::write(std::size_t chip, Register target, std::span<const std::uint8_t> bytes) {
    pins_.set(select_ | address_,
              (select_ & ~pins_.mask("cs", chip)) | (target == Register::data ? address_ : 0));
    next_fall_.hold_for(std::max(timing_.select_setup, timing_.address_setup));
    for (const std::uint8_t byte : bytes) {
        for (unsigned bit = 0x80; bit != 0; bit >>= 1) {
            write_bit((byte & bit) != 0);
        }
    }
    next_fall_.hold_for(std::max(timing_.select_hold, timing_.address_hold));
    next_fall_.wait();
}

void SerialBus::release() {
    if (pins_.set(select_, select_)) {
        clock_.wait(timing_.cycle);
    }
}

void SerialBus::write_bit(bool high) {
    next_fall_.wait();
    pins_.set(serial_clock_ | data_, high ? data_ : 0);
    const io::Time fell = clock_.now();
    next_rise_.hold_until(fell + std::max(timing_.clock_low, timing_.data_setup));
    next_rise_.wait();
    pins_.set(serial_clock_, serial_clock_);
    const io::Time rose = clock_.now();
    next_rise_.hold_until(rose + timing_.cycle);
    next_fall_.hold_until(
        std::max(fell + timing_.cycle, rose + std::max(timing_.clock_high, timing_.data_hold)));
}

}  // namespace lcdfb::bus
