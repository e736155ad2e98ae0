#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::page::variants_test {

using namespace std::chrono_literals;
using test::expect_violations;
using test::ManualPageHost;

PageModule on_spi(const std::string& chip) {
    return test::wired_module(chip, PageInterface::spi);
}

TEST(Variants, RefuseTheCommandsThatTheyLack) {
    expect_violations({
        {"nt7534", {0xF0, 0xAC, 0xAD, 3}},
        {"nt7534", {0x83}, "undefined command"},
        {"nt7534", {0xD3, 0xF1}, "undefined command"},
        {"nt7534", {0xD3, 0xF1}, "", {}, {0xD3}},
        {"sed1565", {0xE3, 0xAC, 0xA6, 0xAD, 3}},
        {"sed1565", {0xF0}, "test command"},
        {"st7565", {0xF0}, "test command"},
        {"st7565", {0xF8, 0}, "test command"},
        {"st7565", {0xF8, 0}, "", {}, {0xF8, 0}},
        {"st7565r", {0xAC, 0, 0xAD, 0, 0xF8, 0}},
        {"st7565r", {0xF0}, "test command"},
        {"st7565r", {0xFA}, "test command"},
        {"st7565r", {0xF8, 2}, "argument"},
        {"st7567", {0xE3, 0xF8, 0}},
        {"st7567", {0xAC}, "undefined command"},
        {"st7567", {0xF0}, "undefined command"},
        {"st7567", {0xFE}, "test command"},
        {"st7567", {0xF8, 3}, "argument"},
        {"uc1701", {0xAC, 0xF0, 0xAD, 0xFF, 0xF8, 0xFF, 0xFA, 0x90}},
        {"uc1701", {0xFB, 0x90}, "test command"},
    });
}

TEST(Variants, AllowOnlyTheIndicatorCommandsThatAreSafeOnEverySt7565) {
    expect_violations({
        {"st7565r", {0xAC, 0xA6}, "argument"},
        {"st7565r", {0xAD, 3}, "argument"},
        {"st7565r", {0xAC, 0}, "", {0}},
        {"st7565", {0xAC, 0xA6}, "argument"},
        {"st7565", {0xAC}, "double-byte command", {0}},
        {"st7565", {0xAC, 0}, "column address", {0}},
        {"st7565", {0xAC, 0, 0x10, 0}, "", {0}},
        {"st7565", {0xAD, 4}, "argument"},
        {"st7565", {0xAD, 4}, "", {}, {0xAD, 4}},
    });
}

TEST(Variants, CatchVoltagesAboveTheirOwnMaximum) {
    expect_violations({
        {"nt7534", {0x27, 0x81, 40, 0x2F}, "V0"},
        {"sed1565", {0x27, 0x81, 40, 0x2F}, "V0"},
        {"st7565", {0x27, 0x81, 61, 0x2F}},
        {"st7565", {0x27, 0x81, 62, 0x2F}, "V0"},
        {"st7565r", {0x27, 0x81, 62, 0x2F}, "V0"},
        {"st7567", {0x27, 0x81, 63, 0x2F}},
        {"uc1701", {0x27, 0x81, 57, 0x2F}},
        {"uc1701", {0x27, 0x81, 58, 0x2F}, "V0"},
        {"st7565r", {0xF8, 3}, "VOUT"},
        {"st7567", {0xF8, 1}, "VOUT"},
        {"st7567", {0xF8, 1}, "", {}, {0xF8, 1}},
    });
}

TEST(Variants, WrapAfterTheLastColumnOnlyWhereThatIsCertain) {
    expect_violations({
        {"st7565", {0x18, 3}, "column address", {0, 0}},
        {"uc1701", {0x18, 3}, "column address", {0, 0}},
        {"st7565r", {0x18, 3}, "", {0, 0}},
        {"st7567", {0x18, 3}, "", {0, 0}},
    });
    ManualPageHost host{on_spi("uc1701")};
    host.commands({0xFA, 0x93, 0x18, 3});
    host.data({1, 2});
    EXPECT_EQ(host.model.ram()[1][0], 2);
}

TEST(Variants, BlinkAtTheirOwnRates) {
    const auto blink = [](const char* chip) {
        ManualPageHost host{on_spi(chip)};
        host.commands({0xAD, 1});
        return host.model.indicator_blink().value_or(0s) / 1ms;
    };
    EXPECT_EQ(blink("nt7534"), 500);
    EXPECT_EQ(blink("sed1565"), 1000);
    EXPECT_EQ(blink("st7565r"), 0);
}

TEST(Variants, LeaveTestModeWithANop) {
    for (const char* chip : {"sed1565", "st7565", "st7565r"}) {
        ManualPageHost host{on_spi(chip)};
        for (std::uint32_t seed = 0; !host.model.registers().test_mode; ++seed) {
            host.model.scramble(PageModel::ScrambleTarget::registers, seed);
        }
        host.commands({0xE3});
        EXPECT_FALSE(host.model.registers().test_mode) << chip;
    }
}

TEST(Variants, LoseOnlyTheRegistersThatTheyHaveInASurge) {
    for (const std::string chip : {"uc1701", "st7567"}) {
        ManualPageHost host{on_spi(chip)};
        host.model.scramble(PageModel::ScrambleTarget::registers, 1);
        EXPECT_EQ(host.model.registers().advanced_control != 0x90, chip == "uc1701");
        EXPECT_EQ(host.model.registers().indicator_mode, 0);
    }
}

}  // namespace lcdfb::sim::page::variants_test
