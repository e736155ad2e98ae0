#include "sim/page/lcd_core.hpp"

#include <utility>

namespace lcdfb::sim::page {
namespace {

// What the seven bits read as that the icon page lacks. The datasheets promise nothing.
constexpr std::uint8_t icon_page_filler = 0xA6;
constexpr int all_power_circuits = 7;
// The UC1701's command, and two bits of its argument.
constexpr std::uint8_t advanced_control = 0xFA;
constexpr int wrap_column_bit = 0x02;
constexpr int wrap_page_bit = 0x01;

}  // namespace

std::unique_ptr<PageChipCore> make_lcd_core(const PageModule& module, ViolationReporter report) {
    return std::make_unique<LcdCore>(module, std::move(report));
}

void LcdCore::reset() {
    registers_ = {};
    wake_unfinished_ = false;
    pending_scrambled_ = false;
    reset_command();
}

void LcdCore::write(std::uint8_t byte) {
    check_no_pending();
    if (std::exchange(column_ambiguous_, false)) {
        report_("column address", "data after ACh 00h, which moves the column on some versions of the chip");
    }
    bus_holder_ = byte;
    if (store(registers_.column, byte)) {
        next_column();
    }
}

void LcdCore::next_column() {
    PageRegisters& r = registers_;
    const bool wraps = datasheet_.variant.column_wraps || (r.advanced_control & wrap_column_bit) != 0;
    if (++r.column == memory_.columns && wraps) {
        r.column = 0;
        r.page = (r.page + (r.advanced_control & wrap_page_bit)) % memory_.pages;
    }
}

std::uint8_t LcdCore::read() {
    check_no_pending();
    const std::uint8_t held = bus_holder_;
    const int column = registers_.column;
    if (column < memory_.columns) {
        bus_holder_ = ram_[registers_.page][column] | (registers_.page == icon_page ? icon_page_filler : 0);
        if (!registers_.read_modify_write) {
            next_column();
        }
    }
    return held;
}

std::uint8_t LcdCore::status(bool resetting) const {
    constexpr int busy_and_reset = 0x90;
    constexpr int adc_normal = 0x40;
    constexpr int display_off = 0x20;
    return (resetting ? busy_and_reset : 0) | (registers_.adc_reversed ? 0 : adc_normal) |
           (registers_.display_on ? 0 : display_off);
}

PagePower LcdCore::power() const {
    if (registers_.display_on || !registers_.all_on) {
        return PagePower::awake;
    }
    return registers_.indicator_on ? PagePower::standby : PagePower::sleep;
}

bool LcdCore::supplies_glass() const {
    return !datasheet_.power_circuits || registers_.power_control == all_power_circuits;
}

bool LcdCore::dark(int segment, int common, int lines) const {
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
    return ram_bit(line, column) != registers_.inverse;
}

void LcdCore::scramble_registers(std::mt19937& random) {
    PageRegisters& r = registers_;
    r.display_on = coin(random);
    r.adc_reversed = coin(random);
    r.all_on = coin(random);
    r.read_modify_write = coin(random);
    r.start_line = below(memory_.lines, random);
    r.page = below(memory_.pages, random);
    r.column = below(memory_.columns, random);
    saved_column_ = below(memory_.columns, random);
    if (datasheet_.commands == CommandSet::nt7450b) {
        r.duty_32 = coin(random);
        return;
    }
    r.common_reversed = coin(random);
    r.inverse = coin(random);
    r.bias_bit = coin(random);
    r.power_control = below(8, random);
    r.indicator_on = coin(random) && has_indicator_command();
    r.test_mode = coin(random) && datasheet_.variant.test_mode_exit.has_value();
    r.contrast = below(datasheet_.commands == CommandSet::nt7502 ? 64 : 32, random);
    if (datasheet_.commands == CommandSet::nt7502) {
        r.resistor_ratio = below(8, random);
        r.indicator_mode = datasheet_.variant.blinks[0] != io::Duration{} ? below(4, random) : 0;
    }
    const VariantCommand* fa = find_variant(advanced_control);
    if (fa != nullptr && fa->effect == Effect::advanced_control) {
        r.advanced_control = below(256, random);
    }
}

}  // namespace lcdfb::sim::page
