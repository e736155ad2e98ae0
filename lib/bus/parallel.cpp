#include "bus/parallel.hpp"

#include <algorithm>
#include <bit>

namespace lcdfb::bus {

using Protocol = ParallelLayout::Protocol;

std::vector<io::Pins::Role> ParallelBus::roles(const ParallelLayout& layout) {
    std::vector<io::Pins::Role> roles{{.name = "data", .readable = layout.reads},
                                      {.name = layout.address},
                                      {.name = "cs", .idle_high = !layout.select_active_high}};
    if (layout.protocol == Protocol::intel8080) {
        roles.push_back({.name = "wr", .idle_high = true});
        roles.push_back({.name = "rd", .idle_high = true});
    } else {
        roles.push_back({.name = "e"});
        roles.push_back({.name = "rw"});
    }
    return roles;
}

io::Levels ParallelBus::PerChip::of(std::size_t chip) const {
    return std::popcount(all) > 1 ? io::Levels{1} << (std::countr_zero(all) + chip) : all;
}

ParallelBus::ParallelBus(io::Pins& pins, io::Clock& clock, const ParallelLayout& layout,
                         const ParallelTiming& timing)
    : pins_{pins},
      clock_{clock},
      timing_{timing},
      active_high_{layout.protocol == Protocol::motorola6800},
      data_{pins.mask("data")},
      data_shift_{std::countr_zero(data_)},
      address_{pins.mask(layout.address)},
      direction_{pins.mask("rw")},
      select_{pins.mask("cs")},
      deselected_{layout.select_active_high ? 0 : select_.all},
      write_strobe_{pins.mask(active_high_ ? "e" : "wr")},
      read_strobe_{pins.mask(active_high_ ? "e" : "rd")},
      next_start_{clock},
      next_end_{clock},
      next_address_{clock} {
    // Claiming the lines may have ended a strobe that an earlier program left active.
    next_address_.hold_for(timing_.cycle);
}

void ParallelBus::write(std::size_t chip, Register target, std::span<const std::uint8_t> words) {
    address(chip, target, false);
    const io::Levels strobe = write_strobe_.of(chip);
    const io::Duration width = std::max(timing_.strobe, timing_.data_setup);
    for (const std::uint8_t word : words) {
        end_strobe(strobe, start_strobe(strobe, data_, io::Levels{word} << data_shift_) + width);
    }
}

void ParallelBus::read(std::size_t chip, Register source, std::span<std::uint8_t> words) {
    next_address_.wait();
    pins_.make_inputs();
    address(chip, source, true);
    const io::Levels strobe = read_strobe_.of(chip);
    for (std::uint8_t& word : words) {
        const io::Time started = start_strobe(strobe, 0, 0);
        clock_.wait_until(started + timing_.access);
        word = static_cast<std::uint8_t>((pins_.read() & data_) >> data_shift_);
        end_strobe(strobe, started + timing_.read_strobe);
    }
    next_address_.hold_for(timing_.output_disable);
    // R/W rests low, so that noise on E can't make the chip fight the data lines.
    address(chip, source, false);
    pins_.make_outputs();
}

void ParallelBus::release() {
    next_address_.wait();
    pins_.set(select_.all, deselected_);
    next_start_.wait();
}

void ParallelBus::address(std::size_t chip, Register target, bool reading) {
    next_address_.wait();
    const io::Levels levels = (deselected_ ^ select_.of(chip)) | (target == Register::data ? address_ : 0) |
                              (reading ? direction_ : 0);
    pins_.set(select_.all | address_ | direction_, levels);
    // Also where nothing changed: another display may have moved a shared line just now.
    next_start_.hold_for(timing_.address_setup);
}

io::Time ParallelBus::start_strobe(io::Levels strobe, io::Levels data_mask, io::Levels data) {
    next_start_.wait();
    pins_.set(strobe | data_mask, (active_high_ ? strobe : 0) | (data & data_mask));
    const io::Time now = clock_.now();
    next_start_.hold_until(now + timing_.cycle);
    return now;
}

void ParallelBus::end_strobe(io::Levels strobe, io::Time not_before) {
    next_end_.hold_until(not_before);
    next_end_.wait();
    pins_.set(strobe, active_high_ ? 0 : strobe);
    const io::Time now = clock_.now();
    next_end_.hold_until(now + timing_.cycle);
    next_start_.hold_until(now + std::max(timing_.recovery, timing_.data_hold));
    next_address_.hold_until(now + std::max(timing_.address_hold, timing_.data_hold));
}

}  // namespace lcdfb::bus
