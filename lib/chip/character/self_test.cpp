#include "chip/character/self_test.hpp"

#include <fmt/core.h>

#include <bit>

#include "chip/character/instruction_sender.hpp"
#include "chip/character/instructions.hpp"

namespace lcdfb::chip::character {
namespace {

using bus::Register;

// Crosses two data lines, named by their number on the chip, which undoes the same mistake in the wiring.
class SwappedLinesLink : public bus::CharacterLink {
public:
    SwappedLinesLink(bus::CharacterLink& link, int first, int second)
        : link_{link}, first_{first}, second_{second} {}

    int data_lines() const override { return link_.data_lines(); }
    void set_idle() override { link_.set_idle(); }
    void write(int chip, Register target, std::uint8_t byte) override {
        link_.write(chip, target, swapped(byte));
    }
    void strobe(int chip, std::uint8_t byte) override { link_.strobe(chip, swapped(byte)); }
    std::uint8_t read(int chip, Register source) override { return swapped(link_.read(chip, source)); }
    void set_switches(bool supply, bool backlight) override { link_.set_switches(supply, backlight); }
    std::uint64_t transfers() const override { return link_.transfers(); }

private:
    std::uint8_t swapped(unsigned byte) const {
        const auto swap_bits = [&](int first, int second) {
            const unsigned differ = (byte >> first ^ byte >> second) & 1;
            byte ^= differ << first | differ << second;
        };
        swap_bits(first_, second_);
        if (data_lines() == 4) {
            swap_bits(first_ - 4, second_ - 4);
        }
        return byte;
    }

    bus::CharacterLink& link_;
    int first_;
    int second_;
};

class WireSelfTest {
public:
    WireSelfTest(bus::CharacterLink& link, io::Clock& clock, const CharacterSpec& spec, int chip)
        : link_{link}, clock_{clock}, spec_{spec}, chip_{chip}, lowest_line_{8 - link.data_lines()} {}

    std::vector<std::string> run() {
        if (works_through(link_)) {
            return {};
        }
        for (int first = lowest_line_; first < 8; ++first) {
            for (int second = first + 1; second < 8; ++second) {
                if (SwappedLinesLink swapped{link_, first, second}; works_through(swapped)) {
                    return {
                        fmt::format("DB{} and DB{} are swapped; exchange them in pins.data", first, second)};
                }
            }
        }
        return find_stuck_lines();
    }

private:
    // On bad wires the busy flag can't be trusted, and the last instruction may have been a slow one.
    InstructionSender restart(bus::CharacterLink& link) {
        InstructionSender sender{link, clock_, spec_, chip_, false};
        clock_.wait(spec_.slowed(at_slowest(spec_.facts().clear_time)));
        sender.initialize();
        return sender;
    }

    // RAM gives back what it was given even through swapped lines, but the address counter counts by itself.
    bool works_through(bus::CharacterLink& link) {
        constexpr unsigned length = 32;
        const auto pattern = [](unsigned index) -> std::uint8_t {
            return (1U << index % 8) ^ (index / 8 * 0x55);
        };
        InstructionSender sender = restart(link);
        for (unsigned index = 0; index < length; ++index) {
            sender.write({.offset = static_cast<int>(index)}, pattern(index));
            if (std::has_single_bit(index + 1) && sender.read_status() != index + 1) {
                return false;
            }
        }
        for (unsigned index = 0; index < length; ++index) {
            if (sender.read({.offset = static_cast<int>(index)}) != pattern(index)) {
                return false;
            }
        }
        // The count stopped short of the top two bits.
        sender.move_to({.offset = second_line});
        return sender.read_status() == second_line;
    }

    // A stuck line garbles instructions, so this fills all of DDRAM, whatever the mode and the address are.
    // Returns the lines that read back wrong.
    unsigned wrong_lines(std::uint8_t fill) {
        InstructionSender sender = restart(link_);
        // Both nibbles choose DDRAM.
        sender.command(set_ddram_address(0x08));
        clock_.wait(spec_.slowed(at_slowest(spec_.facts().clear_time)));
        for (int count = 0; count < 4 * ddram_size; ++count) {
            sender.write_next(fill);
        }
        // The first reads after a write are stale.
        sender.read_next();
        sender.read_next();
        const unsigned wrong = sender.read_next() ^ fill;
        sender.finish();
        return lowest_line_ == 4 ? (wrong | wrong << 4) & 0xF0 : wrong;
    }

    std::vector<std::string> find_stuck_lines() {
        const unsigned low = wrong_lines(0xFF);
        const unsigned high = wrong_lines(0x00);
        const unsigned stuck = low | high;
        const std::string which = spec_.chips > 1 ? fmt::format("the chip on E{}", chip_ + 1) : "the chip";
        if (stuck == 0) {
            return {which + " gives back something else than it was given; check pins.data and pins.rs"};
        }
        if ((stuck & 0xF0) == 0xF0) {
            return {which + " does not answer; check its supply, pins.e, pins.rs and pins.rw"};
        }
        // A fault on the upper lines can put the chip in 4-bit mode, where it leaves the lower ones open.
        std::vector<std::string> faults;
        for (int line = (stuck & 0xF0) != 0 ? 4 : 0; line < 8; ++line) {
            if ((stuck >> line & 1) != 0) {
                faults.push_back(fmt::format("DB{} is stuck {}; check its wire", line,
                                             (low >> line & 1) != 0 ? "low" : "high"));
            }
        }
        return faults;
    }

    bus::CharacterLink& link_;
    io::Clock& clock_;
    const CharacterSpec& spec_;
    int chip_;
    int lowest_line_;
};

}  // namespace

std::vector<std::string> test_wires(bus::CharacterLink& link, io::Clock& clock, const CharacterSpec& spec,
                                    int chip) {
    return WireSelfTest{link, clock, spec, chip}.run();
}

}  // namespace lcdfb::chip::character
