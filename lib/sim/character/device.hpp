#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/character/core.hpp"
#include "sim/device.hpp"

namespace lcdfb::sim::character {

/// The wire that a pin is on.
struct PinWire {
    Wire wire{};
    bool inverted = false;
};

struct CharacterChipWires {
    /// DB4 to DB7, or DB0 to DB7.
    std::vector<PinWire> data;
    PinWire rs;
    /// Without it, R/W is tied low.
    std::optional<PinWire> rw;
    PinWire e;
};

/// The pins of an NT7070B or WS0010: it checks the bus timing, and hands each pulse of E to its core.
class CharacterChipDevice : public Device {
public:
    /// `wired` is as for CharacterChipCore. `after_pulse` is called when the core has acted on a pulse.
    CharacterChipDevice(Board& board, std::string name, const CharacterChipWires& pins,
                        std::vector<int> wired, const CharacterModule& module,
                        std::function<void()> after_pulse);

    CharacterChipCore& core() { return core_; }

    /// It lets go of the bus and ignores its pins until power_on().
    void power_off();
    void power_on();

private:
    enum class Pulse { none, write, read };

    void on_edge(Pin pin, bool high) override;
    void on_sample(Pin pin) override;
    void begin_pulse();
    void end_pulse();
    void check_address_hold();
    void check(std::string_view symbol, io::Duration actual, io::Duration least);
    io::Levels data_in_use() const;

    const BusLimits& timing_;
    CharacterChipCore core_;
    std::function<void()> after_pulse_;
    io::Levels wired_data_;
    bool powered_ = true;
    /// A level that E already had when the chip got power is no pulse.
    Pulse pulse_ = Pulse::none;
    Pulse last_pulse_ = Pulse::none;
    std::optional<io::Time> last_rise_;
    io::Levels sampled_data_ = 0;
};

}  // namespace lcdfb::sim::character
