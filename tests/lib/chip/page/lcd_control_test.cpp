#include "tests/lib/chip/page/fixture.hpp"

namespace lcdfb::chip::page::lcd_control_test {

using namespace test;
using namespace std::chrono_literals;
using testing::Contains;
using testing::ElementsAre;
using testing::Not;

CommandBytes power_controls(CommandBytes commands) {
    std::erase_if(commands, [](int byte) { return byte < 0x28 || byte > 0x2F; });
    return commands;
}

TEST(LcdControl, StartsARelativesCircuitsInStepsButHealsThemAtOnce) {
    for (const char* chip : {"st7565", "sed1565", "st7567", "uc1701"}) {
        PageFixture fixture{chip};
        fixture.start();
        EXPECT_THAT(power_controls(fixture.commands()), ElementsAre(0x2C, 0x2E, 0x2F)) << chip;
        EXPECT_GT(fixture.board->clock().now(), 150ms);
        fixture.driver->heal();
        const CommandBytes heal = fixture.commands();
        EXPECT_THAT(power_controls(heal), ElementsAre(0x2F)) << chip;
        EXPECT_THAT(heal, Not(Contains(0xF0))) << chip;
    }
}

TEST(LcdControl, GivesAnSt7565ItsOwnBlinkCodesAndNeverALoneIndicatorOff) {
    PageFixture fixture{"st7565"};
    fixture.start();
    fixture.commands();
    for (const auto& [indicator, bytes] : {std::pair{Indicator::blink_fast, CommandBytes{0xAD, 2}},
                                           {Indicator::blink_slow, {0xAD, 1}},
                                           {Indicator::on, {0xAD, 3}},
                                           {Indicator::off, {0xAC, 0}}}) {
        fixture.settings.indicator = indicator;
        fixture.apply();
        EXPECT_EQ(fixture.commands(), bytes);
    }
}

// A module that is sold with an NT7502 may have a chip without ADh, which takes its 00h for a column.
TEST(LcdControl, SetsTheColumnAnewAfterWaking) {
    PageFixture fixture{"nt7502"};
    fixture.start();
    pixel::Bitmap next = fixture.picture;
    next.set(37, 3, true);
    fixture.show(next);
    fixture.set_power(Power::save);
    fixture.set_power(Power::on);
    fixture.commands();
    next.set(38, 3, true);
    fixture.show(next);
    EXPECT_THAT(fixture.commands(), ElementsAre(0xB0, 0x12, 0x06));
}

TEST(LcdControl, ResetsAUc1701ForItsRestSoThatNoChargeStays) {
    for (const char* keys : {"", "pins = { a0 = 24 }"}) {
        PageFixture fixture{"uc1701", keys};
        fixture.start();
        fixture.set_power(Power::save);
        EXPECT_EQ(fixture.model->registers().power_control, 0);
        fixture.set_power(Power::on);
        EXPECT_EQ(fixture.glass(), fixture.picture);
    }
}

TEST(LcdControl, PutsTheOtherDisplayOnASharedResetLineToSleepAtOnce) {
    std::array configs{PageConfig{"st7565", "spi = '/dev/spidev0.0'\npins = { a0 = 24, reset = 25 }"},
                       PageConfig{"nt7502", "spi = '/dev/spidev0.1'\npins = { a0 = 24, reset = 25 }"}};
    for (PageConfig& config : configs) {
        config.wiring.shared = {{24U, 0}, {25U, 1}};
    }
    SharedResets resets;
    const auto board = std::make_shared<sim::Board>();
    PageFixture first{configs[0], board};
    PageFixture second{configs[1], board};
    for (PageFixture* each : {&first, &second}) {
        each->driver =
            chip::open_driver(each->config.spec, {*board, each->config.wiring, "a", false, &resets});
    }
    first.driver->start(first.settings, first.picture);
    EXPECT_EQ(second.model->power(), sim::PagePower::sleep);
    EXPECT_LT(first.model->history().power_control_after_reset.value_or(1s), 5ms);
    second.driver->start(second.settings, second.picture);
    EXPECT_EQ(first.glass(), first.picture);
    EXPECT_EQ(second.glass(), second.picture);
}

}  // namespace lcdfb::chip::page::lcd_control_test
