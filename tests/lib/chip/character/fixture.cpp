#include "tests/lib/chip/character/fixture.hpp"

#include "display/simulate/character.hpp"
#include "pixel/text.hpp"

namespace lcdfb::test {
namespace {

sim::CharacterModule module_of(const CharacterConfig& config, int oscillator_khz) {
    sim::CharacterModule module = display::describe_module(config.spec, config.wiring);
    module.oscillator_khz = oscillator_khz;
    return module;
}

}  // namespace

// Calls that take no time and a fast I2C bus leave all the waiting to the driver.
CharacterFixture::CharacterFixture(const std::string& toml, int oscillator_khz)
    : config{toml},
      board{{.i2c_hz = 400'000}},
      model{board, module_of(config, oscillator_khz)},
      driver{chip::open_driver(config.spec, {.hardware = board, .wiring = config.wiring, .name = "test"})} {}

CharacterFixture::~CharacterFixture() {
    EXPECT_THAT(board.violations(), testing::IsEmpty());
}

void CharacterFixture::start(const std::vector<std::u32string>& rows) {
    fill(rows);
    driver->start(settings, frame);
}

void CharacterFixture::show(const std::vector<std::u32string>& rows) {
    fill(rows);
    driver->show(frame);
}

std::string CharacterFixture::line(int row) {
    const auto cells = model.cells();
    std::u32string text;
    for (int column = 0; column < config.spec.columns; ++column) {
        text += cells.at(row * config.spec.columns + column).character;
    }
    return pixel::to_utf8(text.substr(0, text.find_last_not_of(U' ') + 1));
}

std::vector<std::uint8_t> CharacterFixture::codes(int count) const {
    auto codes = model.codes();
    codes.resize(count);
    return codes;
}

testing::AssertionResult CharacterFixture::glass_is_right() {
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

std::vector<std::pair<int, int>> CharacterFixture::received() const {
    std::vector<std::pair<int, int>> bytes;
    for (const sim::ReceivedByte& byte : model.log()) {
        bytes.emplace_back(byte.data, byte.value);
    }
    return bytes;
}

void CharacterFixture::fill(const std::vector<std::u32string>& rows) {
    frame.cells.clear();
    for (std::u32string row : rows) {
        row.resize(config.spec.columns, U' ');
        frame.cells += row;
    }
    frame.cells.resize(config.spec.columns * config.spec.rows, U' ');
}

}  // namespace lcdfb::test
