#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/character/controller.hpp"
#include "sim/device.hpp"

namespace lcdfb::sim {

/// The wire that a pin is on.
struct Tap {
    Wire wire{};
    bool inverted = false;
};

struct Nt7070bPins {
    /// DB4 to DB7, or DB0 to DB7.
    std::vector<Tap> data;
    Tap rs;
    /// Without it, R/W is tied low.
    std::optional<Tap> rw;
    Tap e;
};

/// The pins of an NT7070B: it checks the bus timing, and hands each pulse of E to its Controller.
class Nt7070b : public Device {
public:
    /// `wired` is as for Controller.
    Nt7070b(Board& board, std::string name, const Nt7070bPins& pins, std::vector<int> wired, bool five_volts,
            int oscillator_khz);

    Controller& controller() { return controller_; }

private:
    struct Timing;
    enum class Pulse { none, write, read };

    void on_edge(Pin pin, bool high) override;
    void on_sample(Pin pin) override;
    void begin_pulse();
    void end_pulse();
    void check_address_hold();
    void check(std::string_view symbol, io::Duration actual, io::Duration least);
    io::Levels data_in_use() const;

    const Timing& timing_;
    Controller controller_;
    io::Levels wired_data_;
    /// A level that E already had when the chip got power is no pulse.
    Pulse pulse_ = Pulse::none;
    Pulse last_pulse_ = Pulse::none;
    std::optional<io::Time> last_rise_;
    io::Levels sampled_data_ = 0;
};

}  // namespace lcdfb::sim
