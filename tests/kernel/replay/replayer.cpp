#include "tests/kernel/replay/replayer.hpp"

#include <array>
#include <bit>
#include <sstream>
#include <stdexcept>

namespace lcdfb::replay {

std::optional<RecordedEvent> read_event(std::istream& record) {
    std::string line;
    if (!std::getline(record, line)) {
        return std::nullopt;
    }
    std::istringstream fields{line};
    std::int64_t nanoseconds = 0;
    RecordedEvent event;
    if (!(fields >> nanoseconds >> event.kind >> std::hex >> event.first)) {
        throw std::runtime_error{"the record has a line that is no event: " + line};
    }
    fields >> event.second;
    event.time = io::Time{nanoseconds};
    return event;
}

void Replayer::play(const RecordedEvent& event) {
    // The rig's SPI and I2C bytes take no time and the board's do, so each gap is kept and not each moment.
    const io::Duration gap = event.time - last_event_.value_or(io::Time{});
    last_event_ = event.time;
    board_.clock().wait(gap);

    switch (event.kind) {
        case 'R':
            requested_ |= io::Levels{1} << event.first;
            break;
        case 'F':
            requested_ &= ~(io::Levels{1} << event.first);
            claimed_.erase(event.first);
            break;
        case 'G':
            move_lines(event.first, event.second);
            break;
        case 'X':
            spi_.hz = event.first;
            spi_.mode = static_cast<int>(event.second & 3);
            break;
        case 'S':
            message_.push_back(event.first);
            break;
        case 'C':
            end_message(event.second, gap);
            break;
        case 'I':
            i2c_message_.push_back(event.first);
            break;
        case 'E':
            board_.open_i2c("/dev/i2c-1", static_cast<int>(event.first))->write(i2c_message_);
            i2c_message_.clear();
            break;
        case 'P':
            board_.open_dimmer({.device = "pwmchip0", .period = io::Duration{event.second}})
                ->set_percent(event.second == 0 ? 0 : static_cast<int>(event.first * 100 / event.second));
            break;
        case 'D':
            board_.open_dimmer({.device = "pwmchip0"})->set_percent(0);
            break;
        default:
            throw std::runtime_error{std::string{"the record has an event of the unknown kind "} +
                                     event.kind};
    }
}

void Replayer::move_lines(io::Levels levels, io::Levels outputs) {
    for (io::Levels rest = requested_; rest != 0; rest &= rest - 1) {
        const auto offset = static_cast<unsigned>(std::countr_zero(rest));
        const auto bit = [=](io::Levels word) { return (word >> offset) & 1; };
        std::unique_ptr<io::GpioLines>& line = claimed_[offset];
        if (!line) {
            if (bit(outputs) != 0) {
                line = chip_->request(std::array{offset}, bit(levels));
            }
        } else if (bit(outputs ^ outputs_) != 0) {
            bit(outputs) != 0 ? line->make_outputs(bit(levels)) : line->make_inputs();
        } else if (bit((levels ^ levels_) & outputs) != 0) {
            line->set(bit(levels));
        }
    }
    levels_ = levels;
    outputs_ = outputs;
}

void Replayer::end_message(std::uint64_t device, io::Duration select_hold) {
    if (!message_.empty()) {
        spi_.path = "/dev/spidev0." + std::to_string(device);
        spi_.select_hold = select_hold;
        board_.open_spi(spi_)->write(message_);
        message_.clear();
    }
}

}  // namespace lcdfb::replay
