#pragma once

#include <gmock/gmock.h>

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "chip/character/spec.hpp"
#include "sim/character/module.hpp"
#include "tests/lib/config/character/character_config.hpp"

namespace lcdfb::test {

/// The driver on the wires of the model. Any violation that is left at the end fails the test.
class CharacterFixture {
public:
    explicit CharacterFixture(const std::string& toml, int oscillator_khz = 190);
    ~CharacterFixture();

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

/// The values and names for a suite that runs on each way to wire a module.
inline auto every_character_bus() {
    return testing::Values(four_bits, eight_bits, backpack, mcp23008, mcp23017);
}

inline std::string name_of_bus(const testing::TestParamInfo<std::string>& info) {
    return std::array{"FourBits", "EightBits", "Backpack", "Mcp23008", "Mcp23017"}[info.index];
}

}  // namespace lcdfb::test
