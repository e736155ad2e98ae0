#include "chip/table.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "config/config.hpp"
#include "display/simulate/character.hpp"
#include "display/simulate/page.hpp"
#include "display/simulate/scan.hpp"
#include "tests/support/error_of.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::chip::table_test {

using testing::HasSubstr;
using testing::IsEmpty;

config::DisplayConfig configure(const ChipType& type, std::string_view bus) {
    return config::parse_config(
               fmt::format("[display.main]\nbackend = 'sim'\nchip = '{}'\nbus = '{}'", type.name, bus),
               "test.toml")
        .displays.at(0);
}

std::unique_ptr<sim::Model> attach_model(sim::Board& board, const config::DisplayConfig& display) {
    return std::visit([&](const auto& spec) { return display::attach_model(board, spec, display.wiring); },
                      display.spec);
}

void expect_picture(const config::DisplayConfig& display) {
    sim::Board board;
    const auto model = attach_model(board, display);
    const Environment environment{board, display.wiring, "main", true};
    const auto driver =
        std::visit([&](const auto& spec) { return open_driver(spec, environment); }, display.spec);
    if (const auto& grid = display.traits.characters) {
        driver->start(display.first_settings(), TextFrame{std::u32string(grid->columns * grid->rows, U'x')});
        driver->heal();
        EXPECT_THAT(model->cells(), testing::Each(testing::Field(&pixel::Cell::character, U'x')));
    } else {
        const pixel::Bitmap picture = test::border(display.traits.glass.width, display.traits.glass.height);
        driver->start(display.first_settings(), picture);
        driver->heal();
        EXPECT_EQ(model->picture(), picture);
    }
    EXPECT_THAT(board.violations(), IsEmpty());
}

TEST(Table, HasOnlyChipsThatShowAPictureOnTheirModelOverEachOfTheirBuses) {
    for (const ChipType& type : chip_types()) {
        for (const std::string_view bus : type.buses) {
            SCOPED_TRACE(fmt::format("{} on {}", type.name, bus));
            const config::DisplayConfig display = configure(type, bus);
            EXPECT_EQ(display.traits.bus, bus);
            expect_picture(display);
        }
    }
}

TEST(Table, GivesEachNameAloneTheUsualModuleOfItsRow) {
    for (const std::string& name : chip_names()) {
        SCOPED_TRACE(name);
        const ChipType& type = chip_type(name);
        const config::DisplayConfig display = config::simulated_config(name).displays.at(0);
        const Traits& traits = display.traits;
        EXPECT_EQ(display.chip, type.name);
        EXPECT_EQ(traits.bus, type.usual_module.bus);
        EXPECT_EQ(traits.characters ? traits.characters->columns : traits.glass.width,
                  type.usual_module.width);
        EXPECT_EQ(traits.characters ? traits.characters->rows : traits.glass.height,
                  type.usual_module.height);
    }
}

TEST(Table, DecidesWhichBusesTheConfigurationRefuses) {
    EXPECT_THAT(test::error_of([] { configure(chip_type("nt7450b"), "spi"); }),
                HasSubstr(R"(the NT7450B has no serial interface; give bus = "8080" or "6800")"));
}

TEST(Table, HasNoNameTwice) {
    const std::vector<std::string> names = chip_names();
    EXPECT_EQ(std::set(names.begin(), names.end()).size(), names.size());
}

TEST(Table, RefusesAnUnknownName) {
    EXPECT_THROW(chip_type("nt9999"), std::invalid_argument);
}

TEST(Table, CannotHaveARowSimulatedAsAnotherChip) {
    for (const ChipType& type : chip_types()) {
        ChipType unknown = type;
        unknown.name = "nt9999";
        config::DisplayConfig display = configure(type, type.usual_module.bus);
        std::visit([&](auto& spec) { spec.type = &unknown; }, display.spec);
        sim::Board board;
        EXPECT_THAT([&] { attach_model(board, display); }, testing::ThrowsMessage<std::invalid_argument>(
                                                               HasSubstr("no model of the chip \"nt9999\"")));
    }
}

}  // namespace lcdfb::chip::table_test
