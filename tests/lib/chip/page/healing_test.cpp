#include "tests/lib/chip/page/fixture.hpp"

namespace lcdfb::chip::page::healing_test {

using namespace test;
using ScrambleTarget = sim::PageModel::ScrambleTarget;

// The registers that show on the glass.
sim::PageRegisters without_address(sim::PageRegisters registers) {
    registers.page = 0;
    registers.column = 0;
    // An OLED's window has no effect in page mode.
    sim::OledRegisters& oled = registers.oled;
    oled.first_column = oled.last_column = oled.first_page = oled.last_page = 0;
    return registers;
}

class HealingOnEveryBus : public testing::TestWithParam<ChipAndBus> {};

TEST_P(HealingOnEveryBus, PutsAScrambledChipRightInOneHeal) {
    PageFixture fixture{GetParam().chip, GetParam().key()};
    fixture.settings.invert = true;
    fixture.picture = page_of_text(fixture.picture.width(), fixture.picture.height(), 0);
    fixture.start();
    fixture.show(page_of_text(fixture.picture.width(), fixture.picture.height(), 3));
    const sim::PageRegisters healthy = without_address(fixture.model->registers());
    for (std::uint32_t seed = 0; seed < 6; ++seed) {
        fixture.model->scramble(seed);
        fixture.driver->heal();
        ASSERT_EQ(fixture.glass(), inverted(fixture.picture)) << seed;
        ASSERT_EQ(without_address(fixture.model->registers()), healthy) << seed;
    }
    fixture.show(fixture.noise());
    EXPECT_EQ(fixture.glass(), inverted(fixture.picture));
}

TEST_P(HealingOnEveryBus, DoesNotBlinkAHealthyModule) {
    PageFixture fixture{GetParam().chip, GetParam().key()};
    fixture.start();
    const sim::PageHistory before = fixture.model->history();
    fixture.driver->heal();
    EXPECT_EQ(fixture.model->history().blinks, 0U);
    EXPECT_EQ(fixture.model->history().resets, before.resets);
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

INSTANTIATE_TEST_SUITE_P(Every, HealingOnEveryBus, testing::ValuesIn(every_chip_and_bus()), name_of);

TEST(Healing, PutsEachPartRightAlone) {
    PageFixture fixture{"nt7502", "resistor_ratio = 7\nheight = 65"};
    fixture.settings.indicator = chip::Indicator::blink_slow;
    fixture.start();
    const sim::PageRegisters healthy = without_address(fixture.model->registers());
    for (const ScrambleTarget part : {ScrambleTarget::registers, ScrambleTarget::ram,
                                      ScrambleTarget::pending_command, ScrambleTarget::serial_bits}) {
        for (std::uint32_t seed = 0; seed < 8; ++seed) {
            fixture.model->scramble(part, seed);
            fixture.driver->heal();
            ASSERT_EQ(fixture.glass(), fixture.picture);
            ASSERT_EQ(without_address(fixture.model->registers()), healthy);
        }
    }
}

TEST(Healing, UndoesAStrayClockEdge) {
    for (const auto& [bus, strobe] : {std::pair{"serial", "scl"}, {"8080", "wr"}, {"6800", "e"}}) {
        PageFixture fixture{"nt7502",
                            std::string{"bus = '"} + bus + "'\npins = { cs = 4, " + strobe + " = 5 }"};
        fixture.start();
        fixture.show(fixture.noise());
        fixture.board->glitch({fixture.board->wire(4U), fixture.board->wire(5U)});
        fixture.show(fixture.noise());
        fixture.board->clear_violations();
        fixture.driver->heal();
        EXPECT_EQ(fixture.glass(), fixture.picture) << bus;
    }
}

TEST(Healing, ResetsTestModeOnlyOnChipsThatHaveIt) {
    for (const std::string chip : {"nt7502", "nt7501", "nt7450b"}) {
        PageFixture fixture{chip};
        fixture.start();
        fixture.commands();
        fixture.driver->heal();
        EXPECT_EQ(std::ranges::count(fixture.commands(), 0xF0), chip == "nt7450b" ? 0 : 1);
    }
}

TEST(Healing, LeavesASleepingModuleAsleepAndRightForWhenItWakes) {
    for (const auto& [chip, power] : {std::pair{"nt7502", Power::save},
                                      {"nt7502", Power::standby},
                                      {"nt7501", Power::save},
                                      {"nt7501", Power::standby},
                                      {"nt7450b", Power::save}}) {
        PageFixture fixture{chip};
        fixture.start();
        fixture.set_power(power);
        const sim::PagePower asleep = fixture.model->power();
        for (std::uint32_t seed = 0; seed < 6; ++seed) {
            fixture.model->scramble(seed);
            fixture.commands();
            fixture.driver->heal();
            EXPECT_THAT(fixture.commands(), testing::Each(testing::Not(testing::AnyOf(0xA4, 0xAF))));
            EXPECT_EQ(fixture.model->power(), asleep);
        }
        fixture.set_power(Power::on);
        EXPECT_EQ(fixture.glass(), fixture.picture) << chip;
    }
}

TEST(Healing, CountsOnlyRealUpsetsWithReads) {
    for (const auto& kind : every_chip_and_bus()) {
        if (!kind.is_parallel()) {
            continue;
        }
        SCOPED_TRACE(kind.chip + ' ' + kind.bus);
        PageFixture fixture{kind.chip, kind.key() + "allow_reads = true"};
        fixture.picture = fixture.noise();
        fixture.start();
        const std::uint64_t written = fixture.model->history().data_bytes;
        for (const Power power : {Power::off, Power::save, Power::on}) {
            fixture.set_power(power);
            fixture.driver->heal();
        }
        EXPECT_EQ(fixture.driver->counters().upsets, 0U);
        // A UC1701 is reset for power save, and so gets all its RAM again.
        EXPECT_EQ(fixture.model->history().data_bytes, written * (kind.chip == "uc1701" ? 2 : 1));

        fixture.model->scramble(1);
        fixture.driver->heal();
        fixture.driver->heal();
        EXPECT_EQ(fixture.driver->counters().upsets, 1U);
        EXPECT_EQ(fixture.glass(), fixture.picture);
    }
}

TEST(Healing, CountsAWrongStatusAsAnUpset) {
    PageFixture fixture{"nt7502", "bus = 8080\nallow_reads = true"};
    fixture.start();
    for (std::uint32_t seed = 0; fixture.model->registers().display_on; ++seed) {
        fixture.model->scramble(ScrambleTarget::registers, seed);
    }
    fixture.driver->heal();
    EXPECT_EQ(fixture.driver->counters().upsets, 1U);
}

TEST(Healing, ReadsNothingUnlessTheConfigurationAllowsIt) {
    for (const char* keys : {"bus = 8080\npins = { rd = 4 }", "bus = 6800\npins = { rw = 4 }"}) {
        PageFixture fixture{"nt7502", keys};
        fixture.start();
        fixture.driver->heal();
        EXPECT_THAT(fixture.driver->self_test(), testing::ElementsAre("this chip cannot be read"));
        EXPECT_EQ(fixture.model->history().reads, 0U);
        EXPECT_EQ(fixture.glass(), fixture.picture);
    }
}

}  // namespace lcdfb::chip::page::healing_test
