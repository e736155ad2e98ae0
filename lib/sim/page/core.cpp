#include "sim/page/core.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdfb::sim::page {
namespace {

constexpr int icon_page = 8;
// What the seven bits read as that the icon page lacks. The datasheets promise nothing.
constexpr std::uint8_t icon_page_filler = 0xA6;

int below(int limit, std::mt19937& random) {
    return static_cast<int>(random() % static_cast<unsigned>(limit));
}

}  // namespace

PageChipCore::PageChipCore(const PageModule& module, std::uint32_t seed, ViolationReporter report)
    : datasheet_{page_datasheet(module.chip)},
      memory_{datasheet_.memory},
      extra_commands_{module.extra_commands},
      report_{std::move(report)},
      ram_(memory_.pages, std::vector<std::uint8_t>(memory_.columns)),
      written_(memory_.pages * memory_.columns) {
    std::mt19937 random{seed};
    scramble_ram(random);
    reset();
}

void PageChipCore::reset() {
    registers_ = {};
    wake_unfinished_ = false;
    reset_command();
}

void PageChipCore::write(std::uint8_t byte) {
    check_no_pending();
    bus_holder_ = byte;
    const int page = registers_.page;
    int& column = registers_.column;
    if (column >= memory_.columns) {
        report_("column address", fmt::format("data for column {}, which the RAM lacks", column));
        return;
    }
    ram_[page][column] = page == icon_page ? byte & 1 : byte;
    written_[page * memory_.columns + column] = true;
    ++column;
}

std::uint8_t PageChipCore::read() {
    check_no_pending();
    const std::uint8_t held = bus_holder_;
    int& column = registers_.column;
    if (column < memory_.columns) {
        bus_holder_ = ram_[registers_.page][column] | (registers_.page == icon_page ? icon_page_filler : 0);
        column += registers_.read_modify_write ? 0 : 1;
    }
    return held;
}

std::uint8_t PageChipCore::status(bool resetting) const {
    constexpr int busy_and_reset = 0x90;
    constexpr int adc_normal = 0x40;
    constexpr int display_off = 0x20;
    return (resetting ? busy_and_reset : 0) | (registers_.adc_reversed ? 0 : adc_normal) |
           (registers_.display_on ? 0 : display_off);
}

void PageChipCore::check_no_pending() {
    if (registers_.pending) {
        report_("double-byte command",
                fmt::format("display data where {:02X}h waits for its second byte", *registers_.pending));
    }
}

PagePower PageChipCore::power() const {
    if (registers_.display_on || !registers_.all_on) {
        return PagePower::awake;
    }
    return registers_.indicator_on ? PagePower::standby : PagePower::sleep;
}

int PageChipCore::noise() const {
    return static_cast<int>(std::count(written_.begin(), written_.end(), false));
}

bool PageChipCore::dark(int segment, int common, int lines) const {
    if (registers_.all_on) {
        return true;
    }
    int line = memory_.lines;
    if (common != lines) {
        line = registers_.start_line + (registers_.common_reversed ? lines - 1 - common : common);
        if (line >= memory_.lines && !memory_.wraps) {
            return segment % 2 != 0;
        }
        line %= memory_.lines;
    }
    const int column = registers_.adc_reversed ? memory_.reversed_column - segment : segment;
    return (((ram_[line / 8][column] >> (line % 8)) & 1) != 0) != registers_.inverse;
}

void PageChipCore::scramble_ram(std::mt19937& random) {
    for (int page = 0; page < memory_.pages; ++page) {
        for (std::uint8_t& byte : ram_[page]) {
            byte = below(page == icon_page ? 2 : 256, random);
        }
    }
    bus_holder_ = below(256, random);
}

void PageChipCore::scramble_registers(std::mt19937& random) {
    const auto coin = [&] { return below(2, random) != 0; };
    PageRegisters& r = registers_;
    r.display_on = coin();
    r.adc_reversed = coin();
    r.all_on = coin();
    r.read_modify_write = coin();
    r.start_line = below(memory_.lines, random);
    r.page = below(memory_.pages, random);
    r.column = below(memory_.columns, random);
    saved_column_ = below(memory_.columns, random);
    if (datasheet_.commands == CommandSet::nt7450b) {
        r.duty_32 = coin();
        return;
    }
    r.common_reversed = coin();
    r.inverse = coin();
    r.bias_bit = coin();
    r.power_control = below(8, random);
    r.indicator_on = coin();
    r.test_mode = coin();
    r.contrast = below(datasheet_.commands == CommandSet::nt7502 ? 64 : 32, random);
    if (datasheet_.commands == CommandSet::nt7502) {
        r.resistor_ratio = below(8, random);
        r.indicator_mode = below(4, random);
    }
}

}  // namespace lcdfb::sim::page
