#include <algorithm>

#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::commands_test {

using test::ManualPageHost;
using test::wired_module;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;

PageModule parallel(const std::string& chip = "nt7502") {
    return wired_module(chip, PageInterface::i8080);
}

std::vector<PageModule> every_chip_and_bus() {
    std::vector<PageModule> modules;
    for (const std::string chip : {"nt7502", "nt7501", "nt7450b"}) {
        for (const PageInterface bus :
             {PageInterface::spi, PageInterface::serial, PageInterface::i8080, PageInterface::m6800}) {
            if (chip != "nt7450b" || bus == PageInterface::i8080 || bus == PageInterface::m6800) {
                modules.push_back(wired_module(chip, bus));
            }
        }
    }
    return modules;
}

TEST(Commands, ReachTheGlassOverEveryBus) {
    for (const PageModule& module : every_chip_and_bus()) {
        ManualPageHost host{module};
        host.light();
        host.model.take_log();
        host.address(1, 20);
        host.data({0, 0, 0x01, 0x80, 0, 0});
        EXPECT_THAT(host.dots(), ElementsAre(Pair(22, 8), Pair(23, 15)));
        const auto log = host.model.take_log();
        EXPECT_FALSE(log.front().data);
        EXPECT_EQ(log[log.size() - 3], (PageByte{true, 0x80}));
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Commands, ReadStatusAndRamAfterADummyRead) {
    for (const PageModule& module : every_chip_and_bus()) {
        if (module.wiring.count("data") == 0) {
            continue;
        }
        ManualPageHost host{module};
        EXPECT_EQ(host.read(false), 0x60);
        host.commands({0xA1, 0xAF});
        EXPECT_EQ(host.read(false), 0x00);
        host.address(2, 7);
        host.data({0x12, 0x34, 0x56});
        host.address(2, 7);
        EXPECT_EQ(host.read(true), 0x56);
        EXPECT_EQ(host.read(true), 0x12);
        EXPECT_EQ(host.read(true), 0x34);
        EXPECT_THAT(host.board.violations(), IsEmpty());
    }
}

TEST(Commands, ModifyInPlaceAndReturnAtTheEnd) {
    ManualPageHost host{parallel()};
    host.address(0, 5);
    host.data({1, 2});
    host.address(0, 5);
    host.commands({0xE0});
    for (int column = 0; column < 2; ++column) {
        host.read(true);
        host.data({static_cast<std::uint8_t>(host.read(true) | 0x80)});
    }
    host.commands({0xEE});
    EXPECT_EQ(host.model.registers().column, 5);
    EXPECT_EQ(host.model.ram()[0][5], 0x81);
    EXPECT_EQ(host.model.ram()[0][6], 0x82);
}

std::vector<std::pair<int, int>> accepted_opcodes(const std::string& chip) {
    std::vector<std::pair<int, int>> ranges;
    ManualPageHost host{parallel(chip)};
    for (int opcode = 0; opcode < 256; ++opcode) {
        host.reset();
        host.board.clear_violations();
        host.commands({static_cast<std::uint8_t>(opcode)});
        if (host.board.violation_count() != 0) {
            continue;
        }
        if (ranges.empty() || ranges.back().second != opcode - 1) {
            ranges.emplace_back(opcode, opcode);
        }
        ranges.back().second = opcode;
    }
    return ranges;
}

TEST(Commands, AreExactlyThoseOfEachDatasheet) {
    using Ranges = std::vector<std::pair<int, int>>;
    // clang-format off
    EXPECT_EQ(accepted_opcodes("nt7502"),
              (Ranges{{0x00, 0x2F}, {0x40, 0x7F}, {0x81, 0x81}, {0xA0, 0xA7}, {0xAC, 0xB8}, {0xC0, 0xCF},
                      {0xE0, 0xE0}, {0xE2, 0xE3}, {0xEE, 0xEE}, {0xF0, 0xF0}}));
    EXPECT_EQ(accepted_opcodes("nt7501"),
              (Ranges{{0x00, 0x1F}, {0x28, 0x2F}, {0x40, 0xA7}, {0xAC, 0xB8}, {0xC0, 0xCF},
                      {0xE0, 0xE0}, {0xE2, 0xE2}, {0xEE, 0xEE}, {0xF0, 0xF0}}));
    EXPECT_EQ(accepted_opcodes("nt7450b"),
              (Ranges{{0x00, 0x4F}, {0xA0, 0xA1}, {0xA4, 0xA5}, {0xA8, 0xA9}, {0xAE, 0xAF}, {0xB8, 0xBB},
                      {0xC0, 0xE0}, {0xE2, 0xE2}, {0xEE, 0xEE}}));
    // clang-format on
}

TEST(Commands, SetTheNt7502sRegistersAndResetOnlySome) {
    ManualPageHost host{parallel()};
    const PageRegisters initial{.contrast = 32, .resistor_ratio = 4};
    EXPECT_EQ(host.model.registers(), initial);
    host.commands({0xAF, 0xA1, 0xC8, 0xA7, 0xA3, 0x45, 0xB3, 0x12, 0x04, 0x81, 0xC9, 0x22, 0x2B, 0xAD, 0x02});
    PageRegisters kept = initial;
    kept.display_on = kept.adc_reversed = kept.inverse = kept.bias_bit = true;
    kept.power_control = 3;
    PageRegisters all = kept;
    all.common_reversed = all.indicator_on = true;
    all.start_line = 5;
    all.page = 3;
    all.column = 0x24;
    all.contrast = 9;
    all.resistor_ratio = all.indicator_mode = 2;
    EXPECT_EQ(host.model.registers(), all);
    host.commands({0xE2});
    EXPECT_EQ(host.model.registers(), kept);
    host.reset();
    EXPECT_EQ(host.model.registers(), initial);
}

TEST(Commands, TakeOneByteEachOnTheNt7501) {
    ManualPageHost host{parallel("nt7501")};
    host.commands({0x81, 0xAD, 0x94});
    EXPECT_EQ(host.model.registers(), (PageRegisters{.contrast = 20, .indicator_on = true}));
}

TEST(Commands, ResetTheNt7450bToItsLastPage) {
    ManualPageHost host{parallel("nt7450b")};
    EXPECT_EQ(host.model.registers(), PageRegisters{.page = 3});
    host.commands({0xB9, 0xC7, 0xA8, 0xE2});
    EXPECT_EQ(host.model.registers(), (PageRegisters{.page = 3, .duty_32 = false}));
}

TEST(Commands, EnterAndLeaveStandbyAndSleep) {
    ManualPageHost host{parallel()};
    host.commands({0xAD, 0x03, 0xAE, 0xA5});
    EXPECT_EQ(host.model.power(), PagePower::standby);
    host.commands({0xE2});
    EXPECT_EQ(host.model.power(), PagePower::sleep);
    host.commands({0xA4});
    EXPECT_EQ(host.model.power(), PagePower::awake);
    EXPECT_TRUE(host.model.history().wake_unfinished);
    host.commands({0xAD, 0x00});
    EXPECT_FALSE(host.model.history().wake_unfinished);
}

}  // namespace lcdfb::sim::page::commands_test
