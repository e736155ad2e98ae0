#include "tests/lib/chip/character/bench.hpp"

#include "config/character/keys.hpp"
#include "display/simulate/character.hpp"
#include "pixel/text.hpp"

namespace lcdfb::test {
namespace {

sim::CharacterModule module_of(const CharacterConfig& config, int oscillator_khz) {
    sim::CharacterModule module = display::describe_module(config.spec, config.wiring);
    module.oscillator_khz = oscillator_khz;
    return module;
}

std::string name_bus(const testing::TestParamInfo<std::string>& info) {
    return std::array{"FourBits", "EightBits", "Backpack"}[info.index];
}

}  // namespace

INSTANTIATE_TEST_SUITE_P(Nt7070b, OnEveryBus, testing::Values(four_bits, eight_bits, backpack), name_bus);

CharacterConfig::CharacterConfig(const std::string& toml, bool simulated) {
    const config::Document document{toml, "test.toml"};
    config::Section section = document.root();
    config::DisplayKeys keys{
        .section = section, .chip = "nt7070b", .chip_as_given = "nt7070b", .simulated = simulated};
    section.text("chip");
    spec = config::read_character_spec(keys);
    section.refuse_unknown_keys();
    wiring = keys.wiring;
    warnings = document.warnings();
}

// Calls that take no time and a fast I2C bus leave all the waiting to the driver.
CharacterBench::CharacterBench(const std::string& toml, int oscillator_khz)
    : config{toml},
      board{{.i2c_hz = 400'000}},
      model{board, module_of(config, oscillator_khz)},
      driver{chip::open_driver(config.spec, {.hardware = board, .wiring = config.wiring, .name = "test"})} {}

CharacterBench::~CharacterBench() {
    EXPECT_THAT(board.violations(), testing::IsEmpty());
}

void CharacterBench::start(const std::vector<std::u32string>& rows) {
    fill(rows);
    driver->start(settings, frame);
}

void CharacterBench::show(const std::vector<std::u32string>& rows) {
    fill(rows);
    driver->show(frame);
}

std::string CharacterBench::line(int row) {
    const auto cells = model.cells();
    std::u32string text;
    for (int column = 0; column < config.spec.columns; ++column) {
        text += cells.at(row * config.spec.columns + column).character;
    }
    return pixel::to_utf8(text.substr(0, text.find_last_not_of(U' ') + 1));
}

std::vector<std::uint8_t> CharacterBench::codes(int count) const {
    auto codes = model.codes();
    codes.resize(count);
    return codes;
}

testing::AssertionResult CharacterBench::glass_is_right() {
    const auto shown = model.cells();
    const auto meant = driver->cells();
    for (std::size_t cell = 0; cell < meant.size(); ++cell) {
        if (shown.at(cell).dots != meant[cell].dots) {
            return testing::AssertionFailure()
                   << "cell " << cell << " shows " << pixel::to_utf8({&shown[cell].character, 1}) << ", not "
                   << pixel::to_utf8({&meant[cell].character, 1});
        }
    }
    return testing::AssertionSuccess();
}

std::vector<std::pair<int, int>> CharacterBench::received() const {
    std::vector<std::pair<int, int>> bytes;
    for (const sim::ReceivedByte& byte : model.log()) {
        bytes.emplace_back(byte.data, byte.value);
    }
    return bytes;
}

void CharacterBench::fill(const std::vector<std::u32string>& rows) {
    frame.cells.clear();
    for (std::u32string row : rows) {
        row.resize(config.spec.columns, U' ');
        frame.cells += row;
    }
    frame.cells.resize(config.spec.columns * config.spec.rows, U' ');
}

}  // namespace lcdfb::test
