#include "bus/character/backpack.hpp"

#include <initializer_list>
#include <utility>

namespace lcdfb::bus {
namespace {

unsigned mask(std::optional<int> bit) {
    return bit ? 1U << *bit : 0;
}

unsigned mask_of_all(std::span<const int> bits) {
    unsigned all = 0;
    for (const int bit : bits) {
        all |= mask(bit);
    }
    return all;
}

// Each byte of a transaction moves the port, nine clocks after the last. That is longer than any setup, pulse
// or hold time at every I2C speed, so only the order of the edges needs care. The bus may be too fast to
// outlast an instruction, so a transaction carries the strobes of only one.
class BackpackLink : public CharacterLink {
public:
    BackpackLink(io::Hardware& hardware, const BackpackPins& backpack)
        : bits_{backpack},
          expander_{make_expander(backpack.expander, hardware.open_i2c(backpack.device, backpack.address))},
          control_pins_{mask(bits_.rs) | mask(bits_.rw) | mask_of_all(bits_.e) |
                        mask_of_all(bits_.backlight) | mask(bits_.vlcd)},
          data_pins_{mask_of_all(bits_.data)},
          unused_levels_{backpack.expander == ExpanderType::pcf8574 ? 0 : ~(control_pins_ | data_pins_)} {}

    int data_lines() const override { return 4; }

    // The port is all high after power-on, which is a read in progress. E must end it before R/W falls.
    void set_idle() override {
        expander_->restore(levels_of(mask(bits_.rs) | mask(bits_.rw) | data_pins_), control_pins_);
        queue(data_pins_);
        send();
    }

    void write(int chip, Register target, std::uint8_t byte) override {
        write_nibbles(chip, target, {byte >> 4, byte & 0xF});
    }

    void strobe(int chip, std::uint8_t byte) override { write_nibbles(chip, Register::command, {byte >> 4}); }

    std::uint8_t read(int chip, Register source) override {
        const unsigned resting = select(source) | mask(bits_.rw) | data_pins_;
        expander_->set_outputs(control_pins_);
        unsigned byte = 0;
        for (int half = 0; half < 2; ++half) {
            queue(resting);
            queue(resting | mask(bits_.e[chip]));
            send();
            byte = byte << 4 | from_data_lines(expander_->read(data_pins_));
        }
        queue(resting);
        send();
        return byte;
    }

    void set_switches(bool supply, bool backlight) override {
        const unsigned wanted =
            (supply ? mask(bits_.vlcd) : 0) | (backlight ? mask_of_all(bits_.backlight) : 0);
        const bool changed = wanted != switches_;
        switches_ = wanted;
        if (changed && signals_) {
            queue(*signals_);
            send();
        }
    }

    unsigned read_buttons() override {
        const unsigned pins = (1U << bits_.buttons.size()) - 1;
        const unsigned down = ~expander_->read(pins) & pins;
        // An expander that has lost power has floating inputs until the next heal.
        return down == 0 ? 0 : down & expander_->pull_ups(pins);
    }

    std::uint64_t transfers() const override { return expander_->transfers(); }

private:
    void write_nibbles(int chip, Register target, std::initializer_list<int> nibbles) {
        expander_->set_outputs(control_pins_ | data_pins_);
        const unsigned address_lines = mask(bits_.rs) | mask(bits_.rw);
        if (!signals_ || (*signals_ & address_lines) != select(target)) {
            queue(select(target) | on_data_lines(*nibbles.begin()));
        }
        for (const int nibble : nibbles) {
            queue(select(target) | on_data_lines(nibble) | mask(bits_.e[chip]));
            queue(select(target) | on_data_lines(nibble));
        }
        send();
    }

    unsigned select(Register target) const { return target == Register::data ? mask(bits_.rs) : 0; }

    unsigned on_data_lines(unsigned nibble) const {
        unsigned port = 0;
        for (unsigned line = 0; line < 4; ++line) {
            port |= (nibble >> line & 1) << bits_.data[line];
        }
        return port;
    }

    unsigned from_data_lines(unsigned port) const {
        unsigned nibble = 0;
        for (unsigned line = 0; line < 4; ++line) {
            nibble |= (port >> bits_.data[line] & 1) << line;
        }
        return nibble;
    }

    unsigned levels_of(unsigned signals) const {
        return ((signals | switches_) ^ bits_.inverted) | unused_levels_;
    }

    void queue(unsigned signals) {
        signals_ = signals;
        queued_.at(queue_length_++) = levels_of(signals);
    }

    void send() { expander_->write(std::span{queued_}.first(std::exchange(queue_length_, 0))); }

    const BackpackPins& bits_;
    std::unique_ptr<Expander> expander_;
    unsigned control_pins_;
    unsigned data_pins_;
    /// An MCP's spare pins are inputs, and written as 1 so that they stay so. A PCF8574's are held low.
    unsigned unused_levels_;
    /// The port without the switches; unknown until it is first written.
    std::optional<unsigned> signals_;
    unsigned switches_ = 0;
    std::array<unsigned, Expander::longest_write> queued_{};
    std::size_t queue_length_ = 0;
};

}  // namespace

std::unique_ptr<CharacterLink> open_backpack(io::Hardware& hardware, const BackpackPins& backpack) {
    return std::make_unique<BackpackLink>(hardware, backpack);
}

}  // namespace lcdfb::bus
