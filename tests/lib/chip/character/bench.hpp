#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <string>
#include <vector>

#include "chip/character/spec.hpp"
#include "sim/character/module.hpp"

namespace lcdfb::test {

/// A display's keys after reading.
struct CharacterConfig {
    explicit CharacterConfig(const std::string& toml, bool simulated = true);

    chip::CharacterSpec spec;
    io::Wiring wiring;
    std::vector<std::string> warnings;
};

/// The driver on the wires of the model. Any violation that is left at the end fails the test.
class CharacterBench {
public:
    explicit CharacterBench(const std::string& toml, int oscillator_khz = 190);
    ~CharacterBench();

    /// Rows are padded with blanks.
    void start(const std::vector<std::u32string>& rows = {});
    void show(const std::vector<std::u32string>& rows);
    void apply() { driver->apply(settings); }

    /// What the model shows, with U+FFFD for a cell from CGRAM.
    std::string line(int row);
    std::vector<std::uint8_t> codes(int count) const;
    /// Whether each cell of the model has the dots that the driver says it has.
    testing::AssertionResult glass_is_right();
    /// What the first chip has been sent since start_log(): {RS, byte}.
    std::vector<std::pair<int, int>> received() const;

    CharacterConfig config;
    sim::Board board;
    sim::CharacterModel model;
    std::unique_ptr<chip::Driver> driver;
    chip::Settings settings;
    chip::TextFrame frame;

private:
    void fill(const std::vector<std::u32string>& rows);
};

inline const std::string four_bits = "pins = { rs = 25, e = 24, rw = 7, data = [23, 17, 27, 22] }\n";
inline const std::string eight_bits =
    "pins = { rs = 25, e = 24, rw = 7, data = [5, 6, 12, 13, 23, 17, 27, 22] }\n";
inline const std::string backpack = "bus = 'pcf8574'\n";
inline const std::string reads = "allow_reads = true\n";

/// A test for each way to wire a module.
class OnEveryBus : public testing::TestWithParam<std::string> {};

}  // namespace lcdfb::test
