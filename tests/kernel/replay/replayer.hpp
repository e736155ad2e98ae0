#pragma once

#include <cstdint>
#include <istream>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "sim/board.hpp"

namespace lcdfb::replay {

/// A line of the record that rig/lcdrig.c keeps and describes.
struct RecordedEvent {
    io::Time time{};
    char kind = 0;
    std::uint64_t first = 0;
    std::uint64_t second = 0;
};

/// Nothing at the record's end. Throws std::runtime_error at a line that is no event.
std::optional<RecordedEvent> read_event(std::istream& record);

/// Does to a simulated board what a program did to the kernel.
class Replayer {
public:
    explicit Replayer(sim::Board& board) : board_{board}, chip_{board.open_gpio("")} {}

    void play(const RecordedEvent& event);

private:
    void move_lines(io::Levels levels, io::Levels outputs);
    void end_message(std::uint64_t device, io::Duration select_hold);

    sim::Board& board_;
    std::unique_ptr<io::GpioChip> chip_;
    std::optional<io::Time> last_event_;

    std::map<unsigned, std::unique_ptr<io::GpioLines>> claimed_;
    io::Levels requested_ = 0;
    io::Levels levels_ = 0;
    io::Levels outputs_ = 0;

    io::SpiSettings spi_;
    std::vector<std::uint8_t> message_;
    std::vector<std::uint8_t> i2c_message_;
};

}  // namespace lcdfb::replay
