#include "tests/lib/chip/page/bench.hpp"

namespace lcdfb::chip::settings_test {

using namespace test;

using namespace std::chrono_literals;
using chip::Indicator;
using chip::Power;
using sim::PagePower;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;

constexpr const char* without_reset = "pins = { a0 = 24 }\n";

Bytes first(std::size_t count, Bytes bytes) {
    bytes.resize(count);
    return bytes;
}

TEST(PageStart, AnNt7502GetsItsCommandsInTheDatasheetsOrder) {
    PageBench bench{"nt7502", "bias = '1/7'\nresistor_ratio = 5"};
    bench.settings.contrast = 20;
    bench.start();
    const Bytes commands = bench.commands();
    EXPECT_THAT(first(7, commands), ElementsAre(0xA3, 0xA0, 0xC0, 0x25, 0x81, 20, 0x2F));
    EXPECT_EQ(commands.back(), 0xAF);
}

TEST(PageStart, AnNt7501GetsItsContrastInOneByte) {
    PageBench bench{"nt7501", "bias = '1/5'"};
    bench.settings.contrast = 31;
    bench.start();
    EXPECT_THAT(first(5, bench.commands()), ElementsAre(0xA3, 0xA0, 0xC0, 0x9F, 0x2F));
}

TEST(PageStart, AnNt7450bGetsTheDutyOfItsGlass) {
    for (const int height : {16, 32}) {
        PageBench bench{"nt7450b", "height = " + std::to_string(height)};
        bench.start();
        EXPECT_EQ(bench.model->registers(1).duty_32, height == 32);
        EXPECT_EQ(bench.glass(), bench.picture);
    }
}

TEST(PageStart, EveryChipHasPowerWithinFiveMillisecondsOnTheSlowestBus) {
    PageBench bench{"nt7501", "bus = 'serial'\nchip_widths = [100, 100, 100, 100]", {.gpio_call = 3us}};
    bench.start();
    for (std::size_t chip = 0; chip < 4; ++chip) {
        EXPECT_LT(bench.model->history(chip).power_control_after_reset.value_or(1s), 5ms);
    }
}

TEST(PageStart, NoNoiseIsLeftInRamWhenTheDisplayComesOn) {
    for (const char* chip : {"nt7502", "nt7501", "nt7450b"}) {
        for (const char* pins : {"", without_reset}) {
            PageBench bench{chip, std::string{"width = 40\nheight = 16\n"} + pins};
            bench.start();
            EXPECT_EQ(bench.model->history().noise_at_display_on, 0) << chip << pins;
        }
    }
}

TEST(PageStart, WorksFromAnyStateWithoutAResetPin) {
    for (const char* chip : {"nt7502", "nt7501", "nt7450b"}) {
        PageBench bench{chip, std::string{"width = 40\n"} + without_reset};
        for (std::uint32_t seed = 0; seed < 12; ++seed) {
            bench.model->scramble(seed);
            bench.picture = bench.noise();
            bench.start();
            ASSERT_EQ(bench.glass(), bench.picture) << chip << seed;
        }
        bench.set_power(Power::save);
        bench.settings.power = Power::on;
        bench.start();
        EXPECT_EQ(bench.glass(), bench.picture);
        EXPECT_FALSE(bench.model->history().wake_unfinished);
    }
}

TEST(PageStart, InPowerSaveNeverLightsTheGlass) {
    PageBench bench{"nt7502"};
    bench.settings.power = Power::save;
    bench.start();
    EXPECT_EQ(bench.model->power(), PagePower::sleep);
    EXPECT_THAT(bench.commands(), Not(Contains(0xAF)));
    bench.set_power(Power::on);
    EXPECT_EQ(bench.glass(), bench.picture);
}

TEST(PageStart, SendsTheModulesOwnCommandsAndHealingRepeatsThem) {
    PageBench bench{"st7565", "init_commands = [0xF8, 0x00]"};
    bench.start();
    EXPECT_THAT(bench.commands(), Contains(0xF8));
    bench.driver->heal();
    EXPECT_THAT(bench.commands(), Contains(0xF8));
    EXPECT_EQ(bench.glass(), bench.picture);
}

TEST(PageStart, CommandsThatWouldBlinkAreSentOnlyAtStart) {
    PageBench bench{"nt7502", "init_commands = [0xAE]"};
    bench.start();
    bench.driver->heal();
    EXPECT_EQ(bench.model->history().blinks, 0U);
    EXPECT_EQ(bench.glass(), bench.picture);
}

TEST(PageStart, SetsEachPowerControlMode) {
    for (const auto& [mode, bits] :
         {std::pair{"internal", 7}, {"external-vout", 3}, {"external-v0", 1}, {"external", 0}}) {
        PageBench bench{"nt7502", std::string{"power_control = '"} + mode + "'"};
        bench.start();
        EXPECT_EQ(bench.model->registers().power_control, bits);
        EXPECT_EQ(bench.glass(), bench.picture);
    }
}

TEST(PageStart, AModuleWithoutAnOscillatorGetsTwoKilohertz) {
    PageBench bench{"nt7450b",
                    "pins = { e = 4, cs = [5, 6] }\nclock_pwm = 'pwmchip0'\nclock_pwm_channel = 1"};
    bench.start();
    const sim::DimmerState clock = bench.board->dimmer("pwmchip0", 1).value_or(sim::DimmerState{});
    EXPECT_EQ(clock.period, 500us);
    EXPECT_EQ(clock.percent, 50);
    EXPECT_EQ(bench.glass(), bench.picture);
}

TEST(PageStart, AnNt7450bsResetRestsAtTheLevelThatSelectsItsBus) {
    for (const std::string bus : {"8080", "6800"}) {
        PageBench bench{"nt7450b", "bus = " + bus + "\npins = { reset = 4 }"};
        bench.start();
        EXPECT_EQ(bench.board->level(4U), bus == "6800");
        EXPECT_GT(bench.model->history().resets, 0U);
        EXPECT_EQ(bench.glass(), bench.picture);
    }
}

TEST(PageSettings, OnlyWhatChangedIsSent) {
    PageBench bench{"nt7502"};
    bench.start();
    bench.commands();
    bench.apply();
    EXPECT_THAT(bench.commands(), IsEmpty());
    bench.settings.contrast = 63;
    bench.apply();
    EXPECT_THAT(bench.commands(), ElementsAre(0x81, 63));
    bench.settings.invert = true;
    bench.apply();
    EXPECT_THAT(bench.commands(), ElementsAre(0xA7));
    EXPECT_EQ(bench.glass(), inverted(bench.picture));
}

TEST(PageSettings, ContrastStopsAtItsLimit) {
    PageBench bench{"nt7502", "resistor_ratio = 7"};
    bench.settings.contrast = 63;
    bench.start();
    EXPECT_EQ(bench.model->registers().contrast, 39);
}

TEST(PageSettings, AnNt7450bIsInvertedInSoftwareFromTheStart) {
    PageBench bench{"nt7450b"};
    bench.settings.invert = true;
    bench.start();
    EXPECT_EQ(bench.glass(), inverted(bench.picture));
    bench.settings.invert = false;
    bench.start();
    EXPECT_EQ(bench.glass(), bench.picture);
}

TEST(PageSettings, TheIndicatorHasItsBlinkModes) {
    PageBench bench{"nt7502"};
    bench.start();
    for (const auto& [indicator, mode] :
         {std::pair{Indicator::blink_fast, 1}, {Indicator::blink_slow, 2}, {Indicator::on, 3}}) {
        bench.settings.indicator = indicator;
        bench.apply();
        EXPECT_TRUE(bench.model->registers().indicator_on);
        EXPECT_EQ(bench.model->registers().indicator_mode, mode);
    }
    bench.settings.indicator = Indicator::off;
    bench.apply();
    EXPECT_FALSE(bench.model->registers().indicator_on);
}

TEST(PageSettings, TheIconRowIsTheLastRowWhicheverWayTheGlassIsWired) {
    PageBench bench{"nt7502", "height = 65\nmirror_y = true\ncommon_offset = 5"};
    bench.picture = painted(128, 65, [](int x, int y) { return y == 64 && x == 3; });
    bench.start();
    EXPECT_EQ(bench.model->ram()[8][3], 1);
    EXPECT_EQ(bench.glass(), bench.picture);
}

void expect_state(const PageBench& bench) {
    const Power power = bench.settings.power;
    EXPECT_EQ(bench.model->power(), power == Power::save      ? PagePower::sleep
                                    : power == Power::standby ? PagePower::standby
                                                              : PagePower::awake);
    EXPECT_EQ(bench.glass(), power == Power::on ? bench.picture : bench.blank());
    EXPECT_EQ(bench.board->level(20U), power == Power::on || power == Power::off);
    EXPECT_FALSE(bench.model->history().wake_unfinished);
    if (power == Power::on) {
        EXPECT_EQ(bench.model->registers().indicator_on, bench.settings.indicator != Indicator::off);
    }
}

TEST(PagePower, EveryStateLeadsToEveryOtherAndDrawingWakesNone) {
    constexpr Power states[] = {Power::on, Power::off, Power::standby, Power::save};
    for (const auto& [chip, keys] :
         {std::pair{"nt7502", ""}, {"nt7501", ""}, {"nt7502", "power_control = 'external'"}}) {
        PageBench bench{chip,
                        std::string{"width = 16\nheight = 16\npins = { reset = 21, vlcd = 20 }\n"} + keys};
        bench.start();
        for (int step = 0; step < 32; ++step) {
            for (const Power power : {states[step / 4 % 4], states[step % 4]}) {
                SCOPED_TRACE(testing::Message() << chip << ' ' << keys << ' ' << step);
                bench.settings.indicator =
                    step < 16 ? Indicator::off : static_cast<Indicator>(bench.random() % 4);
                bench.set_power(power);
                bench.show(bench.noise());
                expect_state(bench);
            }
        }
    }
}

TEST(PagePower, AnNt7502SleepsAndWakesAsItsDatasheetSays) {
    PageBench bench{"nt7502"};
    bench.start();
    bench.commands();
    bench.set_power(Power::save);
    EXPECT_THAT(bench.commands(), ElementsAre(0xAC, 0xAE, 0xA5));
    bench.set_power(Power::on);
    EXPECT_THAT(bench.commands(), ElementsAre(0xA4, 0xAD, 0x00, 0xAC, 0x2F, 0xAF));
}

TEST(PagePower, BothChipsOfAnNt7450bModuleSleep) {
    PageBench bench{"nt7450b"};
    bench.start();
    bench.set_power(Power::save);
    EXPECT_EQ(bench.model->power(0), PagePower::sleep);
    EXPECT_EQ(bench.model->power(1), PagePower::sleep);
    bench.show(bench.noise());
    bench.set_power(Power::on);
    EXPECT_EQ(bench.glass(), bench.picture);
}

TEST(PagePower, TheSupplyHasItsTimeToSettle) {
    for (const char* chip : {"nt7502", "nt7450b"}) {
        PageBench bench{chip, "pins = { reset = 21, vlcd = 20 }\nvlcd_settle_ms = 300"};
        bench.start();
        EXPECT_GT(bench.board->clock().now(), 300ms);
        bench.set_power(Power::save);
        bench.set_power(Power::on);
        EXPECT_GT(bench.board->clock().now(), 600ms);
        EXPECT_LT(bench.board->clock().now(), 700ms);
    }
}

TEST(PagePower, AnExternalSupplyComesBackDuringReset) {
    PageBench bench{"nt7502", "pins = { reset = 21, vlcd = 20 }\npower_control = 'external'"};
    bench.start();
    bench.set_power(Power::save);
    bench.set_power(Power::on);
    EXPECT_EQ(bench.model->history().resets, 2U);
}

}  // namespace lcdfb::chip::settings_test
