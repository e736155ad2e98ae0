#pragma once

#include <string>
#include <vector>

#include "bus/bus.hpp"
#include "bus/step_timer.hpp"
#include "io/pins.hpp"

namespace lcdfb::bus {

/// A datasheet's least times. "Address" stands for A0 or RS, R/W and chip select.
struct ParallelTiming {
    /// From one strobe to the next.
    io::Duration cycle{};
    /// How long a write strobe is active, and how long any strobe rests afterwards.
    io::Duration strobe{};
    io::Duration recovery{};
    /// Before the strobe starts, and after it ends.
    io::Duration address_setup{};
    io::Duration address_hold{};
    /// Before and after the strobe ends.
    io::Duration data_setup{};
    io::Duration data_hold{};
    io::Duration read_strobe{};
    /// The longest that the chip takes to drive the data lines, and to let go of them.
    io::Duration access{};
    io::Duration output_disable{};
};

/// Which lines a parallel bus has, beside `data` and an optional `cs`.
struct ParallelLayout {
    enum class Protocol {
        /// `wr` and an optional `rd`, both active low.
        intel8080,
        /// `e`, active high, and an optional `rw`.
        motorola6800
    };

    Protocol protocol = Protocol::motorola6800;
    /// The role of the address line: "a0" or "rs".
    std::string address = "a0";
    bool select_active_high = false;
    /// Whether read() will be used.
    bool reads = false;
};

/// An 8080 or 6800 bus on GPIO lines. Where `cs` or a strobe has several lines, each is one chip's.
///
/// A word is as wide as `data` (4 or 8 lines) and takes two GPIO calls: the data change as the strobe starts,
/// and the edge that latches them has a call of its own.
class ParallelBus final : public Bus {
public:
    /// What to claim for this bus; the caller may add roles of its own.
    static std::vector<io::Pins::Role> roles(const ParallelLayout& layout);

    /// `pins` and `clock` outlive the bus.
    ParallelBus(io::Pins& pins, io::Clock& clock, const ParallelLayout& layout, const ParallelTiming& timing);

    /// One strobe for each word. With four data lines a word is a nibble, in the low bits.
    void write(std::size_t chip, Register target, std::span<const std::uint8_t> words) override;
    /// The same for reading; the data lines are inputs only during the call.
    void read(std::size_t chip, Register source, std::span<std::uint8_t> words);
    void release() override;

private:
    /// A role that has either one line for all chips, or one for each.
    struct PerChip {
        io::Levels all = 0;

        io::Levels of(std::size_t chip) const;
    };

    void address(std::size_t chip, Register target, bool reading);
    io::Time start_strobe(io::Levels strobe, io::Levels data_mask, io::Levels data);
    void end_strobe(io::Levels strobe, io::Time not_before);

    io::Pins& pins_;
    io::Clock& clock_;
    ParallelTiming timing_;
    bool active_high_;
    io::Levels data_;
    int data_shift_;
    io::Levels address_;
    io::Levels direction_;
    PerChip select_;
    io::Levels deselected_;
    PerChip write_strobe_;
    PerChip read_strobe_;
    StepTimer next_start_;
    StepTimer next_end_;
    StepTimer next_address_;
};

}  // namespace lcdfb::bus
