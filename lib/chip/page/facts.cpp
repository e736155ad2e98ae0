#include "chip/page/facts.hpp"

namespace lcdfb::chip::page {
namespace {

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

}  // namespace

constexpr Controller nt7502{
    .name = "nt7502",
    .relative = "st7565",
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
    .contrast = Controller::ContrastCommand::two_bytes,
    .contrast_steps = 64,
    .indicator = Controller::StaticIndicator::with_modes,
    .power_circuits = true,
    .resistor_ratio = true,
    .reverse_display = true,
    .common_direction = true,
    .test_mode_reset = true,
    .nop = true,
    .serial = nt7502_serial,
    .parallel = {nt7502_parallel, nt7502_parallel},
};

constexpr Controller nt7501{
    .name = "nt7501",
    .relative = "sed1530",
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
    .contrast = Controller::ContrastCommand::one_byte,
    .contrast_steps = 32,
    .indicator = Controller::StaticIndicator::on_off,
    .power_circuits = true,
    .reverse_display = true,
    .common_direction = true,
    .test_mode_reset = true,
    .serial = nt7501_serial,
    .parallel = {nt7501_8080, nt7501_6800},
};

constexpr Controller nt7450b{
    .name = "nt7450b",
    .relative = "sed1520",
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
    .clock_input = true,
    .parallel = {nt7450b_8080, nt7450b_6800},
    .parallel_at_5_volts = ParallelTimings{nt7450b_8080_at_5_volts, nt7450b_6800_at_5_volts},
};

const Controller* find_controller(std::string_view name) {
    for (const Controller* controller : {&nt7502, &nt7501, &nt7450b}) {
        if (controller->name == name) {
            return controller;
        }
    }
    return nullptr;
}

double estimated_v0(int resistor_ratio, int contrast) {
    // 1 + Rb/Ra as on the ST7565. The NT7502's own 7 V example confirms ratio 2.
    constexpr double gains[] = {3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.4};
    constexpr double vreg = 2.1;
    return gains[resistor_ratio] * (1 - (63 - contrast) / 162.0) * vreg;
}

}  // namespace lcdfb::chip::page
