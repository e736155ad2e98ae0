#pragma once

#include "chip/page/facts.hpp"

// The figures of the page family's datasheets. Only chip/table.cpp includes this.
namespace lcdfb::chip::page::datasheets {

using namespace std::chrono_literals;

constexpr Duty nt7502_duties[] = {{33, 32, {6, 5}}, {49, 48, {8, 6}}, {55, 54, {8, 6}}, {65, 64, {9, 7}}};
constexpr Duty nt7501_duties[] = {{33, 32, {6, 5}}};
constexpr Duty nt7450b_duties[] = {{16, 16, {0, 0}}, {32, 32, {0, 0}}};

// clang-format off
constexpr bus::SerialTiming nt7502_serial{
    .cycle = 250ns, .clock_high = 100ns, .clock_low = 100ns, .address_setup = 150ns, .address_hold = 150ns,
    .data_setup = 100ns, .data_hold = 100ns, .select_setup = 150ns, .select_hold = 150ns};
constexpr bus::ParallelTiming nt7502_parallel{
    .cycle = 300ns, .strobe = 90ns, .recovery = 120ns, .data_setup = 40ns, .data_hold = 15ns,
    .read_strobe = 120ns, .access = 140ns, .output_disable = 100ns};

constexpr bus::SerialTiming nt7501_serial{
    .cycle = 450ns, .clock_high = 180ns, .clock_low = 135ns, .address_setup = 90ns, .address_hold = 360ns,
    .data_setup = 90ns, .data_hold = 90ns, .select_setup = 55ns, .select_hold = 180ns};
constexpr bus::ParallelTiming nt7501_8080{
    .cycle = 400ns, .strobe = 55ns, .recovery = 180ns, .data_setup = 35ns, .data_hold = 13ns,
    .read_strobe = 125ns, .access = 125ns, .output_disable = 90ns};
// The table gives E 180 ns high and 55 ns low, the reverse of the 8080 strobe. Both get the longer time.
constexpr bus::ParallelTiming nt7501_6800{
    .cycle = 400ns, .strobe = 180ns, .recovery = 180ns, .data_setup = 35ns, .data_hold = 13ns,
    .read_strobe = 130ns, .access = 125ns, .output_disable = 90ns};

constexpr bus::ParallelTiming nt7450b_8080{
    .cycle = 2000ns, .strobe = 400ns, .address_setup = 40ns, .address_hold = 20ns, .data_setup = 160ns,
    .data_hold = 20ns, .read_strobe = 400ns, .access = 180ns, .output_disable = 120ns};
constexpr bus::ParallelTiming nt7450b_6800{
    .cycle = 2000ns, .strobe = 160ns, .address_setup = 40ns, .address_hold = 20ns, .data_setup = 160ns,
    .data_hold = 20ns, .read_strobe = 200ns, .access = 180ns, .output_disable = 120ns};
constexpr bus::ParallelTiming nt7450b_8080_at_5_volts{
    .cycle = 1000ns, .strobe = 200ns, .address_setup = 20ns, .address_hold = 10ns, .data_setup = 80ns,
    .data_hold = 10ns, .read_strobe = 200ns, .access = 90ns, .output_disable = 60ns};
constexpr bus::ParallelTiming nt7450b_6800_at_5_volts{
    .cycle = 1000ns, .strobe = 80ns, .address_setup = 20ns, .address_hold = 10ns, .data_setup = 80ns,
    .data_hold = 10ns, .read_strobe = 100ns, .access = 90ns, .output_disable = 60ns};
// clang-format on

// The gains are the ST7565's. The NT7502's own 7 V example confirms ratio 2.
constexpr Regulator nt7502_regulator{.gains = {3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.4},
                                     .absolute_maximum_v0 = 11.5};

// The datasheets ask for 1 us each; many modules have a capacitor on RES.
constexpr io::Duration usual_reset_pulse = 1ms;
constexpr io::Duration usual_reset_time = 100us;

constexpr PageFacts nt7502{
    .segments = 132,
    .most_segments = 132,
    .ram_columns = 132,
    .ram_lines = 64,
    .icon_row = true,
    .duties = nt7502_duties,
    .set_page = 0xB0,
    .set_start_line = 0x40,
    .column_bytes = 2,
    .start_line_wraps = true,
    .contrast = PageFacts::ContrastCommand::two_bytes,
    .contrast_steps = 64,
    .indicator = PageFacts::StaticIndicator::with_modes,
    .power_circuits = true,
    .regulator = nt7502_regulator,
    .reverse_display = true,
    .common_direction = true,
    .nop = true,
    .test_mode_exit = PageFacts::TestModeExit::command,
    .reset_pulse = usual_reset_pulse,
    .reset_time = usual_reset_time,
    .serial = nt7502_serial,
    .parallel = {nt7502_parallel, nt7502_parallel},
    .highest_logic_volts = 3.5,
};

constexpr PageFacts nt7501{
    .segments = 100,
    .most_segments = 100,
    .ram_columns = 132,
    .ram_lines = 64,
    .icon_row = true,
    .duties = nt7501_duties,
    .set_page = 0xB0,
    .set_start_line = 0x40,
    .column_bytes = 2,
    .start_line_wraps = false,  // The datasheet doesn't say.
    .contrast = PageFacts::ContrastCommand::one_byte,
    .contrast_steps = 32,
    .indicator = PageFacts::StaticIndicator::on_off,
    .power_circuits = true,
    .reverse_display = true,
    .common_direction = true,
    .test_mode_exit = PageFacts::TestModeExit::command,
    .reset_pulse = usual_reset_pulse,
    .reset_time = usual_reset_time,
    .serial = nt7501_serial,
    .parallel = {nt7501_8080, nt7501_6800},
    .highest_logic_volts = 3.5,
};

constexpr PageFacts nt7450b{
    .segments = 61,
    .most_segments = 80,
    .ram_columns = 80,
    .ram_lines = 32,
    .duties = nt7450b_duties,
    .set_page = 0xB8,
    .set_start_line = 0xC0,
    .column_bytes = 1,
    .start_line_wraps = true,
    .select_duty = true,
    .reset_selects_bus = true,
    // While RES is at its other level, the chip may drive the data lines.
    .reset_pulse = 5us,
    .reset_time = usual_reset_time,
    .clock_input = true,
    .most_usual_chips = 2,
    .parallel = {nt7450b_8080, nt7450b_6800},
    .parallel_at_5_volts = ParallelTimings{nt7450b_8080_at_5_volts, nt7450b_6800_at_5_volts},
};

// The relatives are built on the figures above. Where only second-hand figures are known, the slower count.

// clang-format off
constexpr bus::ParallelTiming sitronix_parallel{
    .cycle = 500ns, .strobe = 220ns, .recovery = 220ns, .address_setup = 20ns, .address_hold = 20ns,
    .data_setup = 80ns, .data_hold = 30ns, .read_strobe = 220ns, .access = 140ns, .output_disable = 100ns};
constexpr bus::SerialTiming st7567_serial{
    .cycle = 50ns, .clock_high = 25ns, .clock_low = 25ns, .address_setup = 150ns, .address_hold = 150ns,
    .data_setup = 25ns, .data_hold = 25ns, .select_setup = 150ns, .select_hold = 150ns};
constexpr bus::SerialTiming uc1701_serial{
    .cycle = 31ns, .clock_high = 15ns, .clock_low = 15ns, .address_setup = 150ns, .address_hold = 150ns,
    .data_setup = 15ns, .data_hold = 15ns, .select_setup = 150ns, .select_hold = 150ns};
constexpr bus::SerialTiming ssd_serial{
    .cycle = 100ns, .clock_high = 40ns, .clock_low = 40ns, .address_setup = 15ns, .address_hold = 15ns,
    .data_setup = 20ns, .data_hold = 20ns, .select_setup = 20ns, .select_hold = 50ns};
constexpr bus::SerialTiming sh1106_serial{
    .cycle = 250ns, .clock_high = 100ns, .clock_low = 100ns, .address_setup = 150ns, .address_hold = 150ns,
    .data_setup = 100ns, .data_hold = 100ns, .select_setup = 120ns, .select_hold = 60ns};
// After each access it is busy for three of its clocks, which is 60 us at the slowest that is allowed.
constexpr bus::ParallelTiming ks0108_parallel{
    .cycle = 1000ns, .strobe = 450ns, .recovery = 60us, .address_setup = 140ns, .address_hold = 10ns,
    .data_setup = 200ns, .data_hold = 10ns, .read_strobe = 450ns, .access = 320ns, .output_disable = 450ns};
// clang-format on

// What is safe on every version: the first, the P, the R and the S. It keeps the NT7502's limit for V0.
constexpr PageFacts st7565 = [] {
    PageFacts facts = nt7502;
    facts.swaps_blink_codes = true;
    facts.indicator_off_takes_byte = true;
    facts.power_step = 50ms;
    facts.test_mode_exit = PageFacts::TestModeExit::nop;
    facts.takes_any_init_command = true;
    facts.reset_time = 1ms;
    facts.parallel = {sitronix_parallel, sitronix_parallel};
    return facts;
}();

// Partial display, line inversion and the clocks.
constexpr CommandRange nt7534_commands[] = {{0x30, 16},   {0x82, 3}, {0x85, 1, 1},
                                            {0xD3, 1, 1}, {0xE4, 2}, {0xE6, 1, 1}};
constexpr PageFacts nt7534 = [] {
    PageFacts facts = nt7502;
    facts.more_commands = nt7534_commands;
    facts.reset_time = 1ms;
    return facts;
}();

constexpr std::array sitronix_gains{3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5};

// The booster, at x4.
constexpr CommandRange st7567_commands[] = {{0xF8, 1, 1}};
constexpr std::uint8_t st7567_registers[] = {0xF8, 0x00};
constexpr PageFacts st7567 = [] {
    PageFacts facts = st7565;
    facts.indicator = PageFacts::StaticIndicator::none;
    facts.regulator = std::optional{Regulator{.gains = sitronix_gains, .absolute_maximum_v0 = 13}};
    facts.test_mode_exit = PageFacts::TestModeExit::none;
    facts.more_commands = st7567_commands;
    facts.usual_registers = st7567_registers;
    facts.takes_any_init_command = false;
    facts.serial = std::optional{st7567_serial};
    facts.i2c_address = 0x3F;
    return facts;
}();

// It ignores the booster's and the indicator's commands. FAh sets the temperature's effect and the wrapping.
constexpr CommandRange uc1701_commands[] = {{0xAC}, {0xAD, 1, 1}, {0xF8, 1, 1}, {0xFA, 1, 1}};
constexpr std::uint8_t uc1701_registers[] = {0xFA, 0x90};
constexpr PageFacts uc1701 = [] {
    PageFacts facts = st7567;
    facts.keeps_charge_asleep = true;
    facts.regulator = std::optional{Regulator{.gains = sitronix_gains, .absolute_maximum_v0 = 11.5}};
    facts.more_commands = uc1701_commands;
    facts.usual_registers = uc1701_registers;
    facts.reset_time = 6ms;
    facts.serial = std::optional{uc1701_serial};
    facts.i2c_address = 0;
    return facts;
}();

constexpr Duty all_64_lines[] = {{64, 64, {0, 0}}};

// clang-format off
// The rows, their offset and their pins; the clock, the precharge and VCOMH; the addressing; the scrolling.
constexpr CommandRange ssd1306_commands[] = {
    {0xA8, 1, 1, true}, {0xD3, 1, 1, true}, {0xDA, 1, 1, true}, {0xD5, 1, 1}, {0xD9, 1, 1}, {0xDB, 1, 1},
    {0x20, 1, 1, true}, {0x21, 2, 2, true}, {0x26, 2, 6, true}, {0x29, 2, 5, true}, {0x2E, 2, 0, true},
    {0xA3, 1, 2}, {0x8D, 1, 1, true},
    // The SSD1315's current reference, fading and zoom, which later SSD1306s have too.
    {0xAD, 1, 1}, {0x23, 1, 1}, {0xD6, 1, 1}};
constexpr CommandRange ssd1309_commands[] = {
    {0xA8, 1, 1, true}, {0xD3, 1, 1, true}, {0xDA, 1, 1, true}, {0xD5, 1, 1}, {0xD9, 1, 1}, {0xDB, 1, 1},
    {0x20, 1, 1, true}, {0x21, 2, 2, true}, {0x26, 2, 7, true}, {0x29, 2, 7, true}, {0x2E, 2, 0, true},
    {0xA3, 1, 2}, {0xFD, 1, 1, true}, {0xDC, 1, 1}};
// The last two are the pump's switch and its voltage.
constexpr CommandRange sh1106_commands[] = {
    {0xA8, 1, 1, true}, {0xD3, 1, 1, true}, {0xDA, 1, 1, true}, {0xD5, 1, 1}, {0xD9, 1, 1}, {0xDB, 1, 1},
    {0xAD, 1, 1, true}, {0x30, 4}};

// Many drivers give an SSD1306 the VCOMH 40h, but its datasheet ends at 30h.
constexpr std::uint8_t ssd1306_registers[] = {0xD5, 0x80, 0xD9, 0xF1, 0xDB, 0x30, 0xA3, 0x00, 0x40};
constexpr std::uint8_t ssd1315_registers[] = {0xD5, 0x90, 0xD9, 0x22, 0xDB, 0x30, 0xA3, 0x00, 0x40,
                                              0xAD, 0x10, 0x23, 0x00, 0xD6, 0x00};
constexpr std::uint8_t ssd1309_registers[] = {0xD5, 0xA0, 0xD9, 0xD3, 0xDB, 0x20, 0xA3, 0x00, 0x40};
constexpr std::uint8_t sh1106_registers[] = {0xD5, 0x50, 0xD9, 0x22, 0xDB, 0x35, 0x32};
// clang-format on

constexpr PageFacts ssd1306{
    .commands = CommandSet::oled,
    .segments = 128,
    .most_segments = 128,
    .ram_columns = 128,
    .ram_lines = 64,
    .duties = all_64_lines,
    .set_page = 0xB0,
    .set_start_line = 0x40,
    .column_bytes = 2,
    .start_line_wraps = true,
    .contrast = PageFacts::ContrastCommand::two_bytes,
    .contrast_steps = 256,
    .reverse_display = true,
    .common_direction = true,
    .read_modify_write = false,
    .nop = true,
    .more_commands = ssd1306_commands,
    .usual_registers = ssd1306_registers,
    .oled = {.least_rows = 16, .most_arguments = 7, .scrolls = true, .pump = {{0x8D, 0x10, 0x14}}},
    .reset_pulse = usual_reset_pulse,
    .reset_time = usual_reset_time,
    .serial = ssd_serial,
    .i2c_address = 0x3C,
    .highest_logic_volts = 3.3,
};

constexpr PageFacts ssd1315 = [] {
    PageFacts facts = ssd1306;
    facts.usual_registers = ssd1315_registers;
    facts.reset_pulse = 20ms;
    return facts;
}();

constexpr PageFacts ssd1309 = [] {
    PageFacts facts = ssd1306;
    facts.more_commands = ssd1309_commands;
    facts.usual_registers = ssd1309_registers;
    facts.oled = {.least_rows = 16, .most_arguments = 7, .scrolls = true, .has_lock = true};
    return facts;
}();

constexpr PageFacts sh1106 = [] {
    PageFacts facts = ssd1306;
    facts.segments = facts.most_segments = facts.ram_columns = 132;
    facts.read_modify_write = true;
    facts.more_commands = sh1106_commands;
    facts.usual_registers = sh1106_registers;
    facts.oled = {.pump = {{0xAD, 0x8A, 0x8B}}, .pump_needs_display_off = true, .pump_start_time = 100ms};
    facts.serial = std::optional{sh1106_serial};
    facts.highest_logic_volts = 3.5;
    return facts;
}();

constexpr PageFacts ks0108{
    .commands = CommandSet::ks0108,
    .segments = 64,
    .most_segments = 64,
    .ram_columns = 64,
    .ram_lines = 64,
    .duties = all_64_lines,
    .set_page = 0xB8,
    .set_start_line = 0xC0,
    .set_column = 0x40,
    .set_display = 0x3E,
    .column_bytes = 1,
    .start_line_wraps = true,
    .read_modify_write = false,
    .reset_pulse = usual_reset_pulse,
    .reset_time = usual_reset_time,
    .select_active_high = true,
    .most_usual_chips = 3,
    .parallel = {.motorola6800 = ks0108_parallel},
    .parallel_at_5_volts = ParallelTimings{.motorola6800 = ks0108_parallel},
};

}  // namespace lcdfb::chip::page::datasheets
