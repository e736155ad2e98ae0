#pragma once

#include <gmock/gmock.h>

#include <set>
#include <string>
#include <string_view>

#include "sim/character/module.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::test {

using namespace std::chrono_literals;

inline std::u32string text_of(sim::Model& model) {
    std::u32string text;
    for (const pixel::Cell& cell : model.cells()) {
        text += cell.character;
    }
    return text;
}

/// Works a character module's pins by hand, as the datasheet's figures show.
class ManualCharacterHost {
public:
    static constexpr io::Levels rs = 1;
    static constexpr io::Levels rw = 2;
    static constexpr io::Levels first_e = 4;
    static constexpr io::Levels second_e = 8;

    explicit ManualCharacterHost(sim::CharacterModule module = {}, int bus_bits = 8, int chips = 1)
        : model{board, wired(std::move(module), bus_bits, chips)} {
        const auto gpio = board.open_gpio("");
        control = gpio->request(std::array{9U, 10U, 11U, 12U}, 0);
        bus = gpio->request(std::array{16U, 17U, 18U, 19U, 20U, 21U, 22U, 23U}, 0);
    }

    void wait(io::Duration time) { board.clock().wait(time); }

    /// One write cycle; `value` is DB7 to DB0.
    void pulse(io::Levels address, int value) {
        control->set(address);
        bus->set(value);
        wait(60ns);
        control->set(address | e);
        wait(400ns);
        control->set(address);
        wait(540ns);
    }

    void send(io::Levels address, int value) {
        pulse(address, value);
        if (four_bit) {
            pulse(address, (value << 4) & 0xF0);
        }
    }

    void commands(std::initializer_list<int> instructions) {
        for (const int instruction : instructions) {
            send(0, instruction);
            wait(instruction < 4 ? 2200us : 56us);
        }
    }

    void write(std::string_view bytes) {
        for (const char byte : bytes) {
            send(rs, static_cast<std::uint8_t>(byte));
            wait(62us);
        }
    }

    /// One read cycle, which samples the bus so long after E's rise.
    int sample(io::Levels address, io::Duration delay = 480ns) {
        bus->make_inputs();
        control->set(address | rw);
        wait(60ns);
        control->set(address | rw | e);
        wait(delay);
        const int value = static_cast<int>(bus->get());
        wait(20ns);
        control->set(address | rw);
        wait(540ns);
        bus->make_outputs(0);
        return value;
    }

    int read(io::Levels address) {
        const int first = sample(address);
        return four_bit ? (first & 0xF0) | (sample(address) >> 4) : first;
    }

    /// The datasheet's start-up after power-on; `lines_and_font` is the N and F of the function set.
    void start(int lines_and_font = 0x08) {
        wait(30ms);
        if (four_bit) {
            pulse(0, 0x20);
            wait(56us);
        }
        commands({(four_bit ? 0x20 : 0x30) | lines_and_font, 0x01, 0x0C, 0x06});
    }

    sim::Board board;
    sim::CharacterModel model;
    std::unique_ptr<io::GpioLines> control;
    std::unique_ptr<io::GpioLines> bus;
    io::Levels e = first_e;
    bool four_bit = false;

private:
    static sim::CharacterModule wired(sim::CharacterModule module, int bus_bits, int chips) {
        module.chip = module.chip.empty() ? "nt7070b" : module.chip;
        module.wiring.pins = {{"rs", {9U}}, {"rw", {10U}}, {"e", {11U, 12U}}};
        module.wiring.pins["e"].resize(chips);
        for (unsigned line = 24 - bus_bits; line < 24; ++line) {
            module.wiring.pins["data"].emplace_back(line);
        }
        return module;
    }
};

}  // namespace lcdfb::test
