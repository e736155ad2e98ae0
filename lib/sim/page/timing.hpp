#pragma once

#include "sim/page/limits.hpp"

// The timing tables of the page chips' datasheets.
namespace lcdfb::sim::page::timing {

using namespace std::chrono_literals;

inline constexpr SerialLimits nt7502_serial{
    .cycle = {"tSCYC", 250ns},
    .clock_high = {"tSHW", 100ns},
    .clock_low = {"tSLW", 100ns},
    .address_setup = {"tSAS", 150ns},
    .address_hold = {"tSAH", 150ns},
    .data_setup = {"tSDS", 100ns},
    .data_hold = {"tSDH", 100ns},
    .select_setup = {"tCSS", 150ns},
    .select_hold = {"tCSH", 150ns},
};

inline constexpr SerialLimits nt7501_serial{
    .cycle = {"tSCYC", 450ns},
    .clock_high = {"tSHW", 180ns},
    .clock_low = {"tSLW", 135ns},
    .address_setup = {"tSAS", 90ns},
    .address_hold = {"tSAH", 360ns},
    .data_setup = {"tSDS", 90ns},
    .data_hold = {"tSDH", 90ns},
    .select_setup = {"tCSS", 55ns},
    .select_hold = {"tCSH", 180ns},
};

inline constexpr ParallelLimits nt7502_8080{
    .cycle = {"tCYC8", 300ns},
    .address_setup = {"tAS8", 0ns},
    .address_hold = {"tAH8", 0ns},
    .write_pulse = {"tCCLW", 90ns},
    .read_pulse = {"tCCLR", 120ns},
    .write_rest = {"tCCHW", 120ns},
    .read_rest = {"tCCHR", 60ns},
    .data_setup = {"tDS8", 40ns},
    .data_hold = {"tDH8", 15ns},
    .access = {"tACC8", 140ns},
    .output_disable = {"tCH8", 100ns},
};

inline constexpr ParallelLimits nt7502_6800{
    .cycle = {"tCYC6", 300ns},
    .address_setup = {"tAS6", 0ns},
    .address_hold = {"tAH6", 0ns},
    .write_pulse = {"tEWHW", 90ns},
    .read_pulse = {"tEWHR", 120ns},
    .write_rest = {"tEWLW", 120ns},
    .read_rest = {"tEWLR", 60ns},
    .data_setup = {"tDS6", 40ns},
    .data_hold = {"tDH6", 15ns},
    .access = {"tACC6", 140ns},
    .output_disable = {"tOH6", 100ns},
};

inline constexpr ParallelLimits nt7501_8080{
    .cycle = {"tCYC8", 400ns},
    .address_setup = {"tAS8", 0ns},
    .address_hold = {"tAH8", 0ns},
    .write_pulse = {"tCCLW", 55ns},
    .read_pulse = {"tCCLR", 125ns},
    .write_rest = {"tCCHW", 180ns},
    .read_rest = {"tCCHR", 130ns},
    .data_setup = {"tDS8", 35ns},
    .data_hold = {"tDH8", 13ns},
    .access = {"tACC8", 125ns},
    .output_disable = {"tCH8", 90ns},
};

inline constexpr ParallelLimits nt7501_6800{
    .cycle = {"tCYC6", 400ns},
    .address_setup = {"tAS6", 0ns},
    .address_hold = {"tAH6", 0ns},
    .write_pulse = {"tEWHW", 180ns},
    .read_pulse = {"tEWHR", 125ns},
    .write_rest = {"tEWLW", 55ns},
    .read_rest = {"tEWLR", 125ns},
    .data_setup = {"tDS6", 35ns},
    .data_hold = {"tDH6", 13ns},
    .access = {"tACC6", 125ns},
    .output_disable = {"tOH6", 90ns},
};

// The NT7450B's tables are for 5 V. Below 4.5 V every figure is twice as long.
inline constexpr ParallelLimits nt7450b_8080{
    .cycle = {"tCYC8", 1000ns},
    .address_setup = {"tAW8", 20ns},
    .address_hold = {"tAH8", 10ns},
    .write_pulse = {"tCC", 200ns},
    .read_pulse = {"tCC", 200ns},
    .data_setup = {"tDS8", 80ns},
    .data_hold = {"tDH8", 10ns},
    .access = {"tACC8", 90ns},
    .output_disable = {"tOH8", 60ns},
    .select_is_address = true,
};

inline constexpr ParallelLimits nt7450b_6800{
    .cycle = {"tCYC6", 1000ns},
    .address_setup = {"tAW6", 20ns},
    .address_hold = {"tAH6", 10ns},
    .write_pulse = {"tEW", 80ns},
    .read_pulse = {"tEW", 100ns},
    .data_setup = {"tDS6", 80ns},
    .data_hold = {"tDH6", 10ns},
    .access = {"tACC6", 90ns},
    .output_disable = {"tOH6", 60ns},
    .select_is_address = true,
};

/// For a chip of which only the fastest clock is known. The other times get the share of the cycle that the
/// NT7502's clock and data have.
constexpr SerialLimits serial_with_cycle(io::Duration cycle) {
    const io::Duration part = cycle * 2 / 5;
    return {.cycle = {"tSCYC", cycle},
            .clock_high = {"tSHW", part},
            .clock_low = {"tSLW", part},
            .address_setup = {"tSAS", part},
            .address_hold = {"tSAH", part},
            .data_setup = {"tSDS", part},
            .data_hold = {"tSDH", part},
            .select_setup = {"tCSS", part},
            .select_hold = {"tCSH", part}};
}

// The slowest figures of the SSD1306, the SSD1309 and the SSD1315.
inline constexpr SerialLimits ssd_serial = [] {
    SerialLimits limits = serial_with_cycle(100ns);
    limits.address_setup.least = 15ns;
    limits.address_hold.least = 15ns;
    limits.select_setup.least = 20ns;
    limits.select_hold.least = 50ns;
    return limits;
}();

inline constexpr SerialLimits sh1106_serial = [] {
    SerialLimits limits = serial_with_cycle(250ns);
    limits.address_setup.least = 150ns;
    limits.address_hold.least = 150ns;
    limits.select_setup.least = 120ns;
    limits.select_hold.least = 60ns;
    return limits;
}();

inline constexpr ParallelLimits ks0108_6800{
    .cycle = {"tC", 1000ns},
    .address_setup = {"tASU", 140ns},
    .address_hold = {"tAH", 10ns},
    .write_pulse = {"tWH", 450ns},
    .read_pulse = {"tWH", 450ns},
    .write_rest = {"tWL", 450ns},
    .read_rest = {"tWL", 450ns},
    .data_setup = {"tDSU", 200ns},
    .data_hold = {"tDHW", 10ns},
    .access = {"tD", 320ns},
    .select_is_address = true,
};

constexpr ResetLimits reset_times(io::Duration pulse, io::Duration recovery) {
    return {.pulse = {"tRW", pulse}, .recovery = {"tR", recovery}};
}

}  // namespace lcdfb::sim::page::timing
