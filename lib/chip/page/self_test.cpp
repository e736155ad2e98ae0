#include "chip/page/self_test.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace lcdfb::chip::page {
namespace {

using FaultMessages = std::vector<std::string>;
/// For each of the chip's data pins, the bit of the line that reaches it; 0 while that is not known.
using PinToLine = std::array<std::uint8_t, 8>;
using ReadBack = std::array<std::uint8_t, 16>;

constexpr PinToLine correct_wiring{0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80};

// Every line alone against the others, both ways. Its length keeps the low nibble of the column as it was.
constexpr ReadBack walking_bits{0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80,
                                0xFE, 0xFD, 0xFB, 0xF7, 0xEF, 0xDF, 0xBF, 0x7F};
constexpr int numbered_columns = 72;
// With more, the few lines that are left could agree by chance.
constexpr int most_stuck_lines = 4;

FaultMessages name_stuck_lines(unsigned high, unsigned low) {
    FaultMessages faults;
    for (int line = 0; line < 8; ++line) {
        if (((high | low) >> line & 1) != 0) {
            faults.push_back(fmt::format("D{} is stuck {}; look for a short or a break in its wire", line,
                                         (high >> line & 1) != 0 ? "high" : "low"));
        }
    }
    return faults;
}

FaultMessages name_swapped_lines(const PinToLine& lines_of) {
    FaultMessages faults;
    for (int pin = 0; pin < 8; ++pin) {
        const int line = std::countr_zero(lines_of[pin]);
        if (lines_of.at(line) != 1 << pin) {
            faults.push_back(
                fmt::format("the line given as D{} reaches the chip's D{}; correct pins.data", line, pin));
        } else if (pin < line) {
            faults.push_back(fmt::format("D{} and D{} are swapped; exchange them in pins.data", pin, line));
        }
    }
    return faults;
}

// A wrong data line spoils commands too, and two swapped lines read back what they wrote. So the diagnosis
// rests on the few commands that survive, and on which column a command with one bit set selects.
class ChipSelfTest {
public:
    ChipSelfTest(const PageSpec& spec, PageLink& link, std::size_t chip)
        : spec_{spec}, facts_{spec.facts()}, link_{link}, chip_{chip} {}

    FaultMessages run() {
        send(Commands{spec_}.nop().leave_special_modes().display(false).adc_select(false));
        if (facts_.commands == CommandSet::ks0108) {
            return lines_carry_data() && columns_are_found() ? test_ram() : diagnose_without_modes();
        }
        if (!status_follows_commands() || !lines_carry_data() || !columns_are_found()) {
            return diagnose_lines();
        }
        return test_ram();
    }

private:
    void send(const Commands& commands) { link_.command(chip_, commands); }
    void send(int byte) { link_.command(chip_, std::array{static_cast<std::uint8_t>(byte)}); }

    std::uint8_t read_byte() {
        std::uint8_t byte = 0;
        link_.read(chip_, {&byte, 1});
        return byte;
    }

    bool status_follows_commands() {
        send(Commands{spec_}.adc_select(true));
        const std::uint8_t reversed = link_.wait_until_ready(chip_);
        send(Commands{spec_}.adc_select(false));
        return reversed == status::display_off &&
               link_.read_status(chip_) == (status::display_off | status::adc_normal);
    }

    template <typename Rewind>
    ReadBack write_and_read(Rewind rewind) {
        ReadBack found{};
        rewind();
        link_.write(chip_, walking_bits);
        rewind();
        link_.read(chip_, found);
        return found;
    }

    bool lines_carry_data() {
        return write_and_read([this] { send(Commands{spec_}.page(0).column(0)); }) == walking_bits;
    }

    void number_columns() {
        std::array<std::uint8_t, numbered_columns> numbers{};
        std::iota(numbers.begin(), numbers.end(), 0);
        link_.write(chip_, std::span{numbers}.first(std::min(numbered_columns, facts_.ram_columns)));
    }

    bool columns_are_found() {
        send(Commands{spec_}.column(0));
        number_columns();
        for (int column = 1; column < std::min(numbered_columns, facts_.ram_columns); column *= 2) {
            send(Commands{spec_}.column(column));
            if (read_byte() != column) {
                return false;
            }
        }
        return true;
    }

    FaultMessages test_ram() {
        std::vector<std::uint8_t> wanted(facts_.ram_columns);
        std::vector<std::uint8_t> found(wanted.size());
        for (const int flip : {0x00, 0xFF}) {
            // Each page differs from the others, and all are written before any is read.
            const auto select = [&](int page) {
                std::iota(wanted.begin(), wanted.end(), static_cast<std::uint8_t>(37 * page));
                std::ranges::for_each(wanted, [flip](std::uint8_t& byte) { byte ^= flip; });
                send(Commands{spec_}.page(page).column(0));
            };
            for (int page = 0; page < facts_.ram_lines / 8; ++page) {
                select(page);
                link_.write(chip_, wanted);
            }
            for (int page = 0; page < facts_.ram_lines / 8; ++page) {
                select(page);
                link_.read(chip_, found);
                if (const auto [bad, good] = std::ranges::mismatch(found, wanted); bad != found.end()) {
                    return {
                        fmt::format("page {}, column {} reads {:02X}h after {:02X}h was written; shorten the "
                                    "wires, or replace the module",
                                    page, bad - found.begin(), *bad, *good)};
                }
            }
        }
        return {};
    }

    // Selects column 0 in whatever order the lines are, since one of them sets the high nibble.
    void rewind_in_any_line_order() {
        for (int line = 0; line < 8 && facts_.column_bytes > 1; ++line) {
            send(1 << line);
        }
        send(opcode::column_low);
    }

    bool reads_back_in_any_line_order() {
        return write_and_read([this] { rewind_in_any_line_order(); }) == walking_bits;
    }

    // A dummy read likely gives the byte that was written last, and that takes no command at all.
    ReadBack read_back_from_bus_holder() {
        ReadBack found{};
        std::ranges::transform(walking_bits, found.begin(), [this](std::uint8_t byte) {
            link_.write(chip_, {&byte, 1});
            return link_.dummy_read(chip_);
        });
        return found;
    }

    // Crossed lines turn other commands into Read-Modify-Write, and End into any byte with two bits clear.
    void end_in_any_line_order() {
        for (unsigned byte = 0; byte <= 0xFF; ++byte) {
            if (std::popcount(byte) == std::popcount(opcode::end)) {
                send(static_cast<int>(byte));
            }
        }
    }

    FaultMessages diagnose_lines() {
        if (link_.owns_reset()) {
            link_.pulse_reset(false);
        }
        if (!reads_back_in_any_line_order()) {
            if (FaultMessages stuck = find_stuck_lines(); !stuck.empty()) {
                return stuck;
            }
            end_in_any_line_order();
            if (!reads_back_in_any_line_order()) {
                return find_silent_fault();
            }
        }
        const FaultMessages swapped = name_swapped_lines(trace_lines());
        return swapped.empty()
                   ? FaultMessages{"data read back right, but commands go astray; check pins.a0 and the chip's name"}
                   : swapped;
    }

    // Telling crossed lines apart takes commands that a KS0108 lacks.
    FaultMessages diagnose_without_modes() {
        FaultMessages stuck = find_stuck_lines();
        return !stuck.empty() ? std::move(stuck)
                              : FaultMessages{
                                    "what was written does not read back; check the order of pins.data, "
                                    "the polarity of chip select, and that RST is high"};
    }

    FaultMessages find_stuck_lines() {
        // Each of these survives other stuck lines.
        for (const ReadBack& found :
             {write_and_read([this] { send(Commands{spec_}.column(0)); }), read_back_from_bus_holder(),
              write_and_read([this] { link_.reset_by_command(chip_); })}) {
            const unsigned always = std::accumulate(found.begin(), found.end(), 0xFFU, std::bit_and{});
            const unsigned never = 0xFF & ~std::accumulate(found.begin(), found.end(), 0U, std::bit_or{});
            const unsigned stuck = always | never;
            const auto agree = [=](unsigned read, unsigned written) {
                return ((read ^ written) & ~stuck) == 0;
            };
            if (stuck != 0 && std::popcount(stuck) <= most_stuck_lines &&
                std::ranges::equal(found, walking_bits, agree)) {
                return name_stuck_lines(always, never);
            }
        }
        return {};
    }

    FaultMessages find_silent_fault() {
        // Where no command gets through, a status bit that should be 0 still shows a stuck line.
        const unsigned state = link_.wait_until_ready(chip_);
        const unsigned high = state & ~(status::adc_normal | status::display_off);
        if (std::has_single_bit(high) && state != high) {
            return name_stuck_lines(high, 0);
        }
        return {
            "what was written does not read back; check the module's power, its bus setting, the strobe and "
            "select lines, and that no two data lines touch"};
    }

    int column_after(int command) {
        rewind_in_any_line_order();
        send(command);
        return read_byte();
    }

    PinToLine trace_lines() {
        rewind_in_any_line_order();
        number_columns();
        PinToLine lines_of{};
        std::vector<int> others;
        for (int line = 0; line < 8; ++line) {
            const auto column = static_cast<unsigned>(column_after(1 << line));
            if (std::has_single_bit(column)) {
                lines_of[std::countr_zero(column)] = 1 << line;
            } else {
                others.push_back(1 << line);
            }
        }
        if (others.size() == 1) {
            lines_of[7] = others.front();
        } else if (others.size() == 4) {
            trace_high_nibble(others, lines_of);
        }
        const bool complete = std::accumulate(lines_of.begin(), lines_of.end(), 0, std::bit_or{}) == 0xFF;
        return complete ? lines_of : correct_wiring;
    }

    void trace_high_nibble(std::vector<int> lines, PinToLine& lines_of) {
        // With D1, only D4 makes a column address: 12h, for column 32.
        const auto fourth =
            std::ranges::find_if(lines, [&](int line) { return column_after(line | lines_of[1]) == 32; });
        if (fourth == lines.end()) {
            return;
        }
        lines_of[4] = *fourth;
        lines.erase(fourth);
        // Of the other three, only D7 with D5 makes ADC Select, which the status shows on D6.
        const int all = lines[0] | lines[1] | lines[2];
        for (const int sixth : lines) {
            send((all & ~sixth) | lines_of[0]);
            const int reversed = link_.read_status(chip_);
            send(all & ~sixth);
            if ((reversed ^ link_.read_status(chip_)) == sixth) {
                // With the display off, D5 is the one other line that is high.
                send((all & ~sixth) | lines_of[3] | lines_of[2] | lines_of[1]);
                lines_of[6] = sixth;
                lines_of[5] = link_.read_status(chip_) & all & ~sixth;
                lines_of[7] = all & ~sixth & ~lines_of[5];
            }
        }
    }

    const PageSpec& spec_;
    const PageFacts& facts_;
    PageLink& link_;
    std::size_t chip_;
};

}  // namespace

std::vector<std::string> test_chip(const PageSpec& spec, PageLink& link, std::size_t chip) {
    return ChipSelfTest{spec, link, chip}.run();
}

}  // namespace lcdfb::chip::page
