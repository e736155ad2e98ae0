#include "tests/lib/chip/page/bench.hpp"

namespace lcdfb::chip::healing_test {

using namespace test;

using chip::Power;
using Part = sim::PageModel::Part;

// The registers that show on the glass.
sim::PageRegisters lasting(sim::PageRegisters registers) {
    registers.page = 0;
    registers.column = 0;
    return registers;
}

class PageHealing : public testing::TestWithParam<ChipAndBus> {};

TEST_P(PageHealing, OneHealPutsAScrambledChipRight) {
    PageBench bench{GetParam().chip, GetParam().key()};
    bench.settings.invert = true;
    bench.picture = page_of_text(bench.picture.width(), bench.picture.height(), 0);
    bench.start();
    bench.show(page_of_text(bench.picture.width(), bench.picture.height(), 3));
    const sim::PageRegisters healthy = lasting(bench.model->registers());
    for (std::uint32_t seed = 0; seed < 6; ++seed) {
        bench.model->scramble(seed);
        bench.driver->heal();
        ASSERT_EQ(bench.glass(), inverted(bench.picture)) << seed;
        ASSERT_EQ(lasting(bench.model->registers()), healthy) << seed;
    }
    bench.show(bench.noise());
    EXPECT_EQ(bench.glass(), inverted(bench.picture));
}

TEST_P(PageHealing, AHealthyPanelDoesNotBlink) {
    PageBench bench{GetParam().chip, GetParam().key()};
    bench.start();
    const sim::PageHistory before = bench.model->history();
    bench.driver->heal();
    EXPECT_EQ(bench.model->history().blinks, 0U);
    EXPECT_EQ(bench.model->history().resets, before.resets);
    EXPECT_EQ(bench.glass(), bench.picture);
}

INSTANTIATE_TEST_SUITE_P(Every, PageHealing, testing::ValuesIn(every_chip_and_bus()), name_of);

TEST(PageHeal, EachPartAloneIsPutRight) {
    PageBench bench{"nt7502", "resistor_ratio = 7\nheight = 65"};
    bench.settings.indicator = chip::Indicator::blink_slow;
    bench.start();
    const sim::PageRegisters healthy = lasting(bench.model->registers());
    for (const Part part : {Part::registers, Part::ram, Part::pending_command, Part::serial_bits}) {
        for (std::uint32_t seed = 0; seed < 8; ++seed) {
            bench.model->scramble(part, seed);
            bench.driver->heal();
            ASSERT_EQ(bench.glass(), bench.picture);
            ASSERT_EQ(lasting(bench.model->registers()), healthy);
        }
    }
}

TEST(PageHeal, AStrayClockEdgeIsUndone) {
    for (const auto& [bus, strobe] : {std::pair{"serial", "scl"}, {"8080", "wr"}, {"6800", "e"}}) {
        PageBench bench{"nt7502", std::string{"bus = '"} + bus + "'\npins = { cs = 4, " + strobe + " = 5 }"};
        bench.start();
        bench.show(bench.noise());
        bench.board->glitch({bench.board->wire(4U), bench.board->wire(5U)});
        bench.show(bench.noise());
        bench.board->clear_violations();
        bench.driver->heal();
        EXPECT_EQ(bench.glass(), bench.picture) << bus;
    }
}

TEST(PageHeal, TestModeIsResetOnlyOnChipsThatHaveIt) {
    for (const std::string chip : {"nt7502", "nt7501", "nt7450b"}) {
        PageBench bench{chip};
        bench.start();
        bench.commands();
        bench.driver->heal();
        EXPECT_EQ(std::ranges::count(bench.commands(), 0xF0), chip == "nt7450b" ? 0 : 1);
    }
}

TEST(PageHeal, ASleepingPanelStaysAsleepAndIsRightWhenItWakes) {
    for (const auto& [chip, power] : {std::pair{"nt7502", Power::save},
                                      {"nt7502", Power::standby},
                                      {"nt7501", Power::save},
                                      {"nt7501", Power::standby},
                                      {"nt7450b", Power::save}}) {
        PageBench bench{chip};
        bench.start();
        bench.set_power(power);
        const sim::PagePower asleep = bench.model->power();
        for (std::uint32_t seed = 0; seed < 6; ++seed) {
            bench.model->scramble(seed);
            bench.commands();
            bench.driver->heal();
            EXPECT_THAT(bench.commands(), testing::Each(testing::Not(testing::AnyOf(0xA4, 0xAF))));
            EXPECT_EQ(bench.model->power(), asleep);
        }
        bench.set_power(Power::on);
        EXPECT_EQ(bench.glass(), bench.picture) << chip;
    }
}

TEST(PageHeal, WithReadsItCountsOnlyRealUpsets) {
    for (const auto& kind : every_chip_and_bus()) {
        if (kind.bus == "spi" || kind.bus == "serial") {
            continue;
        }
        SCOPED_TRACE(kind.chip + ' ' + kind.bus);
        PageBench bench{kind.chip, kind.key() + "allow_reads = true"};
        bench.picture = bench.noise();
        bench.start();
        const std::uint64_t written = bench.model->history().data_bytes;
        for (const Power power : {Power::off, Power::save, Power::on}) {
            bench.set_power(power);
            bench.driver->heal();
        }
        EXPECT_EQ(bench.driver->counters().upsets, 0U);
        EXPECT_EQ(bench.model->history().data_bytes, written);

        bench.model->scramble(1);
        bench.driver->heal();
        bench.driver->heal();
        EXPECT_EQ(bench.driver->counters().upsets, 1U);
        EXPECT_EQ(bench.glass(), bench.picture);
    }
}

TEST(PageHeal, WithReadsAWrongStatusIsAnUpsetToo) {
    PageBench bench{"nt7502", "bus = 8080\nallow_reads = true"};
    bench.start();
    for (std::uint32_t seed = 0; bench.model->registers().display_on; ++seed) {
        bench.model->scramble(Part::registers, seed);
    }
    bench.driver->heal();
    EXPECT_EQ(bench.driver->counters().upsets, 1U);
}

TEST(PageHeal, NothingIsReadUnlessTheConfigurationAllowsIt) {
    for (const char* keys : {"bus = 8080\npins = { rd = 4 }", "bus = 6800\npins = { rw = 4 }"}) {
        PageBench bench{"nt7502", keys};
        bench.start();
        bench.driver->heal();
        EXPECT_THAT(bench.driver->self_test(), testing::ElementsAre("this chip cannot be read"));
        EXPECT_EQ(bench.model->history().reads, 0U);
        EXPECT_EQ(bench.glass(), bench.picture);
    }
}

}  // namespace lcdfb::chip::healing_test
