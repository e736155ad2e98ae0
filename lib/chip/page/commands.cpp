#include "chip/page/commands.hpp"

#include <algorithm>

namespace lcdfb::chip::page {
namespace {

using ContrastCommand = PageFacts::ContrastCommand;
using StaticIndicator = PageFacts::StaticIndicator;

int bit(bool value) {
    return value ? 1 : 0;
}

}  // namespace

Commands& Commands::add(int byte) {
    bytes_.at(size_++) = static_cast<std::uint8_t>(byte);
    return *this;
}

Commands& Commands::nop() {
    // Taken for a contrast it is step 35, which is within the limit for V0 at every resistor ratio.
    return add_if(facts_.nop, opcode::nop);
}

Commands& Commands::leave_special_modes() {
    using Exit = PageFacts::TestModeExit;
    // The datasheets allow End only as one of a pair.
    return add_if(facts_.test_mode_exit == Exit::command, opcode::test_mode_reset)
        .add_if(facts_.test_mode_exit == Exit::nop, opcode::nop)
        .add_if(facts_.read_modify_write, opcode::read_modify_write)
        .add_if(facts_.read_modify_write, opcode::end);
}

Commands& Commands::reset() {
    return add_if(facts_.commands == CommandSet::lcd, opcode::reset);
}

Commands& Commands::lcd_drive(int contrast_step) {
    // Mirroring is done in software, since the NT7501's reversed ADC is documented in two ways.
    return add_if(facts_.power_circuits, opcode::lcd_bias | bit(spec_.second_bias))
        .adc_select(false)
        .add_if(facts_.common_direction, opcode::common_direction)
        .add_if(facts_.select_duty, opcode::select_duty | bit(spec_.duty.rows == 32))
        .add_if(facts_.regulator.has_value(), opcode::resistor_ratio | spec_.resistor_ratio)
        .contrast(contrast_step);
}

Commands& Commands::power_control(int circuits) {
    return add_if(facts_.power_circuits,
                  opcode::power_control | (static_cast<int>(spec_.power_control) & circuits));
}

Commands& Commands::contrast(int step) {
    if (!spec_.contrast) {
        return *this;
    }
    const int safe = std::clamp(step, 0, spec_.contrast->max);
    return facts_.contrast == ContrastCommand::two_bytes ? add(opcode::electronic_volume).add(safe)
                                                         : add(opcode::electronic_control | safe);
}

Commands& Commands::adc_select(bool reversed) {
    return add_if(facts_.commands != CommandSet::ks0108, opcode::adc_select | bit(reversed));
}

Commands& Commands::reverse_display(bool reversed) {
    return add_if(facts_.reverse_display, opcode::reverse_display | bit(reversed));
}

Commands& Commands::display(bool on) {
    return add(facts_.set_display | bit(on));
}

Commands& Commands::entire_display(bool on) {
    return add(opcode::entire_display | bit(on));
}

Commands& Commands::indicator_on(Indicator shown) {
    if (facts_.swaps_blink_codes && (shown == Indicator::blink_fast || shown == Indicator::blink_slow)) {
        shown = shown == Indicator::blink_fast ? Indicator::blink_slow : Indicator::blink_fast;
    }
    return add(opcode::static_indicator | 1)
        .add_if(facts_.indicator == StaticIndicator::with_modes, static_cast<int>(shown));
}

Commands& Commands::indicator(const Settings& settings) {
    if (facts_.indicator == StaticIndicator::none) {
        return *this;
    }
    const bool on = settings.power == Power::standby ||
                    (settings.power != Power::save && settings.indicator != Indicator::off);
    return on ? indicator_on(settings.indicator)
              : add(opcode::static_indicator).add_if(facts_.indicator_off_takes_byte, 0x00);
}

Commands& Commands::leave_power_save(Indicator shown) {
    entire_display(false);
    if (facts_.indicator == StaticIndicator::with_modes && shown == Indicator::off) {
        // Only Static Indicator ON ends an NT7502's sleep. With its register at OFF, nothing shows.
        indicator_on(Indicator::off);
    }
    return indicator({.indicator = shown});
}

Commands& Commands::start_line(int line) {
    // An OLED counts from its first row that is scanned, and the others from COM 0.
    const int first_common = facts_.commands == CommandSet::oled ? spec_.glass.common_offset : 0;
    return add(facts_.set_start_line | (line + first_common) % facts_.ram_lines);
}

Commands& Commands::page(int number) {
    return add(facts_.set_page | number);
}

Commands& Commands::column(int number) {
    // The datasheets want the two nibbles in succession, so one never goes alone.
    return facts_.column_bytes == 1
               ? add(facts_.set_column | number)
               : add(opcode::column_high | number >> 4).add(opcode::column_low | (number & 0x0F));
}

}  // namespace lcdfb::chip::page
