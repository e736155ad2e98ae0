#include "sim/character/mcp230xx.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace lcdfb::sim::character {
namespace {

constexpr io::Levels iocon_bank = 0x80;
constexpr io::Levels iocon_seqop = 0x20;
constexpr int port_b_in_bank_1 = 0x10;
constexpr io::Levels plate_buttons = 0x1F;

template <typename Bits>
io::Levels expander_mask(const Bits& bits) {
    io::Levels mask = 0;
    for (const int index : bits) {
        mask |= io::Levels{1} << index;
    }
    return mask;
}

io::Levels expander_mask(std::optional<int> index) {
    return index ? io::Levels{1} << *index : 0;
}

// The module has a pull-up on every input but E.
io::Levels module_pull_ups(const BackpackBoard& backpack) {
    return expander_mask(backpack.data) | expander_mask(std::optional{backpack.rs}) |
           expander_mask(backpack.rw);
}

// A board that uses any of A0 to A4 for the module is not the plate.
io::Levels button_pins(const BackpackBoard& backpack) {
    const io::Levels used = module_pull_ups(backpack) | expander_mask(backpack.e) |
                            expander_mask(backpack.backlight) | expander_mask(backpack.more_backlights);
    return backpack.expander == Expander::mcp23017 && (used & plate_buttons) == 0 ? plate_buttons : 0;
}

}  // namespace

Mcp230xx::Mcp230xx(Board& board, const BackpackBoard& backpack)
    : PortExpander{board,
                   backpack.expander == Expander::mcp23017 ? "mcp23017" : "mcp23008",
                   backpack.i2c,
                   backpack.address,
                   backpack.expander == Expander::mcp23017 ? 16 : 8,
                   module_pull_ups(backpack)},
      two_ports_{backpack.expander == Expander::mcp23017},
      pulled_up_{module_pull_ups(backpack)},
      e_pins_{expander_mask(backpack.e)},
      buttons_{button_pins(backpack)} {
    registers_[iodir] = all_pins();
}

bool Mcp230xx::holds(int index, bool high) const {
    return (outputs() & bit(index)) != 0 && level(index) == high;
}

void Mcp230xx::reset() {
    registers_ = {};
    registers_[iodir] = all_pins();
    pointer_ = 0;
    update_pins();
}

void Mcp230xx::scramble(std::mt19937& random) {
    for (const Register name : {iodir, ipol, gpinten, defval, intcon, gppu, olat}) {
        registers_[name] = random() & all_pins();
    }
    registers_[olat] &= ~e_pins_;
    registers_[gppu] &= ~e_pins_;
    pointer_ = random() % count;
    store({iocon, 0}, random());
    update_pins();
}

void Mcp230xx::set_button(int index, bool pressed) {
    if (index < 0 || index > 15 || (buttons_ & bit(index)) == 0) {
        throw std::invalid_argument{fmt::format("bit {} of the expander has no button", index)};
    }
    pressed_ = pressed ? pressed_ | bit(index) : pressed_ & ~bit(index);
    update_pins();
}

void Mcp230xx::on_i2c_write(std::uint8_t byte) {
    const std::uint64_t transfer = board().traffic().i2c_transactions;
    if (std::exchange(transfer_, transfer) != transfer) {
        pointer_ = byte;
        return;
    }
    if (const auto target = addressed_register()) {
        store(*target, byte);
        update_pins();
    }
    step_pointer();
}

std::uint8_t Mcp230xx::on_i2c_read() {
    const auto source = addressed_register();
    step_pointer();
    return source ? load(*source) : 0;
}

std::optional<Mcp230xx::PortRegister> Mcp230xx::addressed_register() {
    const int name = paired() ? pointer_ / 2 : pointer_ % port_b_in_bank_1;
    const int port = paired() ? pointer_ % 2 : pointer_ / port_b_in_bank_1;
    if (name >= count || port > (two_ports_ ? 1 : 0)) {
        report("register", fmt::format("there is no register {:02X}h", pointer_));
        return std::nullopt;
    }
    return PortRegister{static_cast<Register>(name), name == iocon ? 0 : port};
}

void Mcp230xx::step_pointer() {
    if ((registers_[iocon] & iocon_seqop) != 0) {
        pointer_ ^= paired() ? 1 : 0;
    } else if (paired()) {
        pointer_ = pointer_ == 2 * olat + 1 ? 0 : pointer_ + 1;
    } else if (pointer_ == olat) {
        pointer_ = two_ports_ ? port_b_in_bank_1 : 0;
    } else {
        pointer_ = pointer_ == port_b_in_bank_1 + olat ? 0 : pointer_ + 1;
    }
}

void Mcp230xx::store(PortRegister target, std::uint8_t byte) {
    if (target.name == intf || target.name == intcap) {
        return;
    }
    if (target.name == iocon) {
        // The other bits are not implemented.
        byte &= two_ports_ ? 0xFE : 0x3E;
    }
    const int shift = 8 * target.port;
    io::Levels& both_ports = registers_[target.name == gpio ? olat : target.name];
    both_ports = (both_ports & ~(io::Levels{0xFF} << shift)) | io::Levels{byte} << shift;
    if (target.name == iodir && target.port == 0 && (outputs() & buttons_) != 0) {
        report("button",
               fmt::format("IODIRA = {:02X}h makes an output of a pin that a button grounds", byte));
    }
}

std::uint8_t Mcp230xx::load(PortRegister source) const {
    const io::Levels inverted = registers_[ipol] & registers_[iodir];
    const io::Levels both_ports = source.name == gpio ? levels() ^ inverted : registers_[source.name];
    return both_ports >> (8 * source.port);
}

void Mcp230xx::update_pins() {
    // Nothing else drives these wires, so driving them stands in for the weak pull-up.
    const io::Levels weak = registers_[gppu] & ~outputs() & ~pulled_up_;
    const io::Levels driven = outputs() | weak;
    release(all_pins() & ~driven);
    drive(driven, (registers_[olat] | weak) & ~pressed_);
}

bool Mcp230xx::paired() const {
    return two_ports_ && (registers_[iocon] & iocon_bank) == 0;
}

}  // namespace lcdfb::sim::character
