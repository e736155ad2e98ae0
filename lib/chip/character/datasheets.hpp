#pragma once

#include "chip/character/facts.hpp"

// The figures of the character family's datasheets. Only chip/table.cpp includes this.
namespace lcdfb::chip::character::datasheets {

using namespace std::chrono_literals;

// The datasheet gives no time for the chip to let go of the data lines; a pulse's width is ample.
constexpr bus::ParallelTiming nt7070b_at_5_volts{.cycle = 500ns,
                                                 .strobe = 220ns,
                                                 .recovery = 220ns,
                                                 .address_setup = 40ns,
                                                 .address_hold = 10ns,
                                                 .data_setup = 60ns,
                                                 .data_hold = 10ns,
                                                 .read_strobe = 240ns,
                                                 .access = 240ns,
                                                 .output_disable = 220ns};
constexpr bus::ParallelTiming nt7070b_at_3_volts{.cycle = 1000ns,
                                                 .strobe = 400ns,
                                                 .recovery = 400ns,
                                                 .address_setup = 60ns,
                                                 .address_hold = 20ns,
                                                 .data_setup = 140ns,
                                                 .data_hold = 10ns,
                                                 .read_strobe = 480ns,
                                                 .access = 480ns,
                                                 .output_disable = 400ns};

constexpr CharacterFacts nt7070b{
    // The datasheet asks for 30 ms after power-on and the HD44780's for 40. It also outlasts any instruction
    // of an earlier program.
    .power_on_time = 45ms,
    .clear_time = 1530us,
    .home_time = 1530us,
    .instruction_time = 39us,
    .data_time = 43us,
    .timing_at_3_volts = nt7070b_at_3_volts,
    .timing_at_5_volts = nt7070b_at_5_volts,
};

// The cycle and the strobe are the datasheet's. The others are no shorter than the NT7070B's at 3 V.
constexpr bus::ParallelTiming ws0010_timing{.cycle = 500ns,
                                            .strobe = 250ns,
                                            .recovery = 250ns,
                                            .address_setup = 60ns,
                                            .address_hold = 20ns,
                                            .data_setup = 140ns,
                                            .data_hold = 20ns,
                                            .read_strobe = 480ns,
                                            .access = 480ns,
                                            .output_disable = 400ns};

// English-Japanese, English-Russian and Western European II. No other ROM is like Western European I.
constexpr FontBank ws0010_font_banks[] = {{Rom::a00, 0}, {Rom::cyrillic, 2}, {Rom::st7066_0b, 3}};

constexpr CharacterFacts ws0010{
    // It is busy for 10 ms after power-on; the rest is for the module's supply to rise.
    .power_on_time = 100ms,
    .clear_time = 6200us,
    // The datasheet gives 0 for all the others.
    .home_time = 1530us,
    .instruction_time = 50us,
    .data_time = 50us,
    .timing_at_3_volts = ws0010_timing,
    .timing_at_5_volts = ws0010_timing,
    .synchronization = Synchronization::zero_nibbles,
    .font_banks = ws0010_font_banks,
    .has_mode_and_power = true,
    .emissive = true,
    .accepts_3_volt_levels = false,
};

}  // namespace lcdfb::chip::character::datasheets
