#include <fmt/format.h>

#include <numeric>

#include "tests/lib/chip/page/fixture.hpp"

namespace lcdfb::chip::page::driver_test {

using namespace test;
using namespace std::chrono_literals;
using sim::PagePower;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;

class RandomChoices {
public:
    explicit RandomChoices(std::uint32_t seed) : random_{seed} {}

    int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }
    bool coin_flip() { return between(0, 1) == 1; }

private:
    std::mt19937 random_;
};

std::string random_module(const ChipAndBus& kind, RandomChoices& choices) {
    const PageFacts& facts = std::get<PageFacts>(chip_type(kind.chip).facts);
    const Duty duty = facts.duties[choices.between(0, facts.duties.size() - 1)];
    const int offset = choices.coin_flip() ? 0 : choices.between(0, 20);
    const bool is_alone = kind.bus == "i2c" || facts.commands == CommandSet::oled;
    std::vector<int> widths(is_alone               ? 1
                            : kind.bus == "serial" ? choices.between(1, 2)
                                                   : choices.between(1, 3));
    std::vector<int> reversed;
    for (std::size_t chip = 0; chip < widths.size(); ++chip) {
        const int most = facts.most_segments - (chip == 0 ? offset : 0);
        widths[chip] = choices.coin_flip() ? most : choices.between(1, most);
        if (choices.coin_flip()) {
            reversed.push_back(static_cast<int>(chip));
        }
    }
    std::string keys = kind.key();
    keys += fmt::format("chip_widths = [{}]\nreversed_chips = [{}]\nsegment_offset = {}\nduty = {}\n",
                        fmt::join(widths, ", "), fmt::join(reversed, ", "), offset, duty.rows);
    keys += fmt::format("height = {}\n", choices.coin_flip() ? choices.between(duty.lines, duty.rows)
                                                             : choices.between(1, duty.rows));
    keys += fmt::format("common_offset = {}\n", choices.coin_flip() ? 0 : choices.between(0, duty.lines - 1));
    for (const char* key : {"mirror_x", "mirror_y"}) {
        keys += fmt::format("{} = {}\n", key, choices.coin_flip());
    }
    keys += fmt::format("allow_reads = {}\n", kind.is_parallel() && choices.coin_flip());
    keys += facts.parallel_at_5_volts && choices.coin_flip() ? "logic_volts = 5\n" : "";
    // Naming any pin leaves the reset pin out.
    return keys + (choices.coin_flip() && kind.bus != "i2c" ? "pins = { a0 = 4 }\n" : "");
}

pixel::Bitmap next_frame(PageFixture& fixture, RandomChoices& choices) {
    const pixel::Bitmap& last = fixture.picture;
    const int width = last.width();
    const int height = last.height();
    const int kind = choices.between(0, 5);
    if (kind == 0) {
        return fixture.noise();
    }
    if (kind <= 2) {
        pixel::Bitmap next = last;
        for (int count = choices.between(1, 12); count > 0; --count) {
            const int x = choices.between(0, width - 1);
            const int y = choices.between(0, height - 1);
            next.set(x, y, !next.at(x, y));
        }
        return next;
    }
    const int shift = choices.between(-height / 3, height / 3);
    return painted(width, height, [&](int x, int y) {
        return y + shift >= 0 && y + shift < height ? last.at(x, y + shift) : choices.coin_flip();
    });
}

class DriverOnEveryBus : public testing::TestWithParam<ChipAndBus> {};

TEST_P(DriverOnEveryBus, ShowsAllFourEdgesOfTheUsualModule) {
    PageFixture fixture{GetParam().chip, GetParam().key()};
    fixture.start();
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

TEST_P(DriverOnEveryBus, ShowsRandomFramesOnRandomModules) {
    // Bit-banging is slow to simulate, and the bus has no say in where a pixel goes.
    const std::uint32_t modules = GetParam().bus == "serial" ? 2 : 5;
    for (std::uint32_t seed = 0; seed < modules; ++seed) {
        RandomChoices choices{
            seed + 100 * static_cast<std::uint32_t>(GetParam().bus.front() + GetParam().chip.back())};
        const std::string keys = random_module(GetParam(), choices);
        SCOPED_TRACE(keys);
        PageFixture fixture{GetParam().chip, keys, {.seed = seed}};
        fixture.picture = fixture.noise();
        fixture.start();
        for (int frame = 0; frame < 8; ++frame) {
            if (choices.between(0, 9) == 0) {
                fixture.settings.invert = !fixture.settings.invert;
                fixture.apply();
            }
            fixture.show(next_frame(fixture, choices));
            ASSERT_EQ(fixture.glass(), fixture.settings.invert ? inverted(fixture.picture) : fixture.picture)
                << frame;
        }
    }
}

TEST_P(DriverOnEveryBus, SleepsAndWakesFromAnyStartAndIsNotWokenByDrawingOrHealing) {
    for (const Power first : {Power::save, Power::off, Power::on}) {
        PageFixture fixture{GetParam().chip, GetParam().key() + "width = 24"};
        fixture.model->scramble(static_cast<std::uint32_t>(first));
        fixture.settings.power = first;
        fixture.start();
        for (const Power power : {Power::on, Power::save, Power::off, Power::save, Power::on}) {
            fixture.set_power(power);
            fixture.show(fixture.noise());
            ASSERT_EQ(fixture.glass(), power == Power::on ? fixture.picture : fixture.blank());
            if (power == Power::save && first == Power::on) {
                fixture.driver->heal();
                ASSERT_EQ(fixture.glass(), fixture.blank());
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Every, DriverOnEveryBus, testing::ValuesIn(every_chip_and_bus()), name_of);

constexpr const char* without_reset = "pins = { a0 = 24 }\n";

CommandBytes first(std::size_t count, CommandBytes bytes) {
    bytes.resize(count);
    return bytes;
}

TEST(DriverAtStart, SendsAnNt7502ItsCommandsInTheDatasheetsOrder) {
    PageFixture fixture{"nt7502", "bias = '1/7'\nresistor_ratio = 5"};
    fixture.settings.contrast = 20;
    fixture.start();
    const CommandBytes commands = fixture.commands();
    EXPECT_THAT(first(7, commands), ElementsAre(0xA3, 0xA0, 0xC0, 0x25, 0x81, 20, 0x2F));
    EXPECT_EQ(commands.back(), 0xAF);
}

TEST(DriverAtStart, SendsAnNt7501ItsContrastInOneByte) {
    PageFixture fixture{"nt7501", "bias = '1/5'"};
    fixture.settings.contrast = 31;
    fixture.start();
    EXPECT_THAT(first(5, fixture.commands()), ElementsAre(0xA3, 0xA0, 0xC0, 0x9F, 0x2F));
}

TEST(DriverAtStart, SendsAnNt7450bTheDutyOfItsGlass) {
    for (const int height : {16, 32}) {
        PageFixture fixture{"nt7450b", "height = " + std::to_string(height)};
        fixture.start();
        EXPECT_EQ(fixture.model->registers(1).duty_32, height == 32);
        EXPECT_EQ(fixture.glass(), fixture.picture);
    }
}

TEST(DriverAtStart, PowersEveryChipWithinFiveMillisecondsOnTheSlowestBus) {
    PageFixture fixture{"nt7501", "bus = 'serial'\nchip_widths = [100, 100, 100, 100]", {.gpio_call = 3us}};
    fixture.start();
    for (std::size_t chip = 0; chip < 4; ++chip) {
        EXPECT_LT(fixture.model->history(chip).power_control_after_reset.value_or(1s), 5ms);
    }
}

TEST(DriverAtStart, LeavesNoNoiseInRamWhenTheDisplayComesOn) {
    for (const char* chip : {"nt7502", "nt7501", "nt7450b"}) {
        for (const char* pins : {"", without_reset}) {
            PageFixture fixture{chip, std::string{"width = 40\nheight = 16\n"} + pins};
            fixture.start();
            EXPECT_EQ(fixture.model->history().noise_at_display_on, 0) << chip << pins;
        }
    }
}

TEST(DriverAtStart, WorksFromAnyStateWithoutAResetPin) {
    for (const char* chip : {"nt7502", "nt7501", "nt7450b"}) {
        PageFixture fixture{chip, std::string{"width = 40\n"} + without_reset};
        for (std::uint32_t seed = 0; seed < 12; ++seed) {
            fixture.model->scramble(seed);
            fixture.picture = fixture.noise();
            fixture.start();
            ASSERT_EQ(fixture.glass(), fixture.picture) << chip << seed;
        }
        fixture.set_power(Power::save);
        fixture.settings.power = Power::on;
        fixture.start();
        EXPECT_EQ(fixture.glass(), fixture.picture);
        EXPECT_FALSE(fixture.model->history().wake_unfinished);
    }
}

TEST(DriverAtStart, NeverLightsTheGlassInPowerSave) {
    PageFixture fixture{"nt7502"};
    fixture.settings.power = Power::save;
    fixture.start();
    EXPECT_EQ(fixture.model->power(), PagePower::sleep);
    EXPECT_THAT(fixture.commands(), Not(Contains(0xAF)));
    fixture.set_power(Power::on);
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

TEST(DriverAtStart, SendsTheModulesOwnCommandsWhichHealingRepeats) {
    PageFixture fixture{"st7565", "init_commands = [0xF8, 0x00]"};
    fixture.start();
    EXPECT_THAT(fixture.commands(), Contains(0xF8));
    fixture.driver->heal();
    EXPECT_THAT(fixture.commands(), Contains(0xF8));
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

TEST(DriverAtStart, SendsCommandsThatWouldBlinkOnlyOnce) {
    PageFixture fixture{"nt7502", "init_commands = [0xAE]"};
    fixture.start();
    fixture.driver->heal();
    EXPECT_EQ(fixture.model->history().blinks, 0U);
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

TEST(DriverAtStart, SetsEachPowerControlMode) {
    for (const auto& [mode, bits] :
         {std::pair{"internal", 7}, {"external-vout", 3}, {"external-v0", 1}, {"external", 0}}) {
        PageFixture fixture{"nt7502", std::string{"power_control = '"} + mode + "'"};
        fixture.start();
        EXPECT_EQ(fixture.model->registers().power_control, bits);
        EXPECT_EQ(fixture.glass(), fixture.picture);
    }
}

TEST(DriverAtStart, GivesTwoKilohertzToAModuleWithoutAnOscillator) {
    PageFixture fixture{"nt7450b",
                        "pins = { e = 4, cs = [5, 6] }\nclock_pwm = 'pwmchip0'\nclock_pwm_channel = 1"};
    fixture.start();
    const sim::DimmerState clock = fixture.board->dimmer("pwmchip0", 1).value_or(sim::DimmerState{});
    EXPECT_EQ(clock.period, 500us);
    EXPECT_EQ(clock.percent, 50);
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

TEST(DriverAtStart, RestsAnNt7450bsResetAtTheLevelThatSelectsItsBus) {
    for (const std::string bus : {"8080", "6800"}) {
        PageFixture fixture{"nt7450b", "bus = " + bus + "\npins = { reset = 4 }"};
        fixture.start();
        EXPECT_EQ(fixture.board->level(4U), bus == "6800");
        EXPECT_GT(fixture.model->history().resets, 0U);
        EXPECT_EQ(fixture.glass(), fixture.picture);
    }
}

TEST(Driver, SendsOnlyTheSettingsThatChanged) {
    PageFixture fixture{"nt7502"};
    fixture.start();
    fixture.commands();
    fixture.apply();
    EXPECT_THAT(fixture.commands(), IsEmpty());
    fixture.settings.contrast = 63;
    fixture.apply();
    EXPECT_THAT(fixture.commands(), ElementsAre(0x81, 63));
    fixture.settings.invert = true;
    fixture.apply();
    EXPECT_THAT(fixture.commands(), ElementsAre(0xA7));
    EXPECT_EQ(fixture.glass(), inverted(fixture.picture));
}

TEST(Driver, StopsTheContrastAtItsLimit) {
    PageFixture fixture{"nt7502", "resistor_ratio = 7"};
    fixture.settings.contrast = 63;
    fixture.start();
    EXPECT_EQ(fixture.model->registers().contrast, 39);
}

TEST(Driver, InvertsAnNt7450bInSoftwareFromTheStart) {
    PageFixture fixture{"nt7450b"};
    fixture.settings.invert = true;
    fixture.start();
    EXPECT_EQ(fixture.glass(), inverted(fixture.picture));
    fixture.settings.invert = false;
    fixture.start();
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

TEST(Driver, SetsEachBlinkModeOfTheIndicator) {
    PageFixture fixture{"nt7502"};
    fixture.start();
    for (const auto& [indicator, mode] :
         {std::pair{Indicator::blink_fast, 1}, {Indicator::blink_slow, 2}, {Indicator::on, 3}}) {
        fixture.settings.indicator = indicator;
        fixture.apply();
        EXPECT_TRUE(fixture.model->registers().indicator_on);
        EXPECT_EQ(fixture.model->registers().indicator_mode, mode);
    }
    fixture.settings.indicator = Indicator::off;
    fixture.apply();
    EXPECT_FALSE(fixture.model->registers().indicator_on);
}

TEST(Driver, PutsTheIconRowLastWhicheverWayTheGlassIsWired) {
    PageFixture fixture{"nt7502", "height = 65\nmirror_y = true\ncommon_offset = 5"};
    fixture.picture = painted(128, 65, [](int x, int y) { return y == 64 && x == 3; });
    fixture.start();
    EXPECT_EQ(fixture.model->ram()[8][3], 1);
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

void expect_state(const PageFixture& fixture) {
    const Power power = fixture.settings.power;
    EXPECT_EQ(fixture.model->power(), power == Power::save      ? PagePower::sleep
                                      : power == Power::standby ? PagePower::standby
                                                                : PagePower::awake);
    EXPECT_EQ(fixture.glass(), power == Power::on ? fixture.picture : fixture.blank());
    EXPECT_EQ(fixture.board->level(20U), power == Power::on || power == Power::off);
    EXPECT_FALSE(fixture.model->history().wake_unfinished);
    if (power == Power::on) {
        EXPECT_EQ(fixture.model->registers().indicator_on, fixture.settings.indicator != Indicator::off);
    }
}

TEST(DriverInPowerSave, GoesFromEveryStateToEveryOtherAndIsNotWokenByDrawing) {
    constexpr Power states[] = {Power::on, Power::off, Power::standby, Power::save};
    for (const auto& [chip, keys] :
         {std::pair{"nt7502", ""}, {"nt7501", ""}, {"nt7502", "power_control = 'external'"}}) {
        PageFixture fixture{
            chip, std::string{"width = 16\nheight = 16\npins = { reset = 21, vlcd = 20 }\n"} + keys};
        fixture.start();
        for (int step = 0; step < 32; ++step) {
            for (const Power power : {states[step / 4 % 4], states[step % 4]}) {
                SCOPED_TRACE(testing::Message() << chip << ' ' << keys << ' ' << step);
                fixture.settings.indicator =
                    step < 16 ? Indicator::off : static_cast<Indicator>(fixture.random() % 4);
                fixture.set_power(power);
                fixture.show(fixture.noise());
                expect_state(fixture);
            }
        }
    }
}

TEST(DriverInPowerSave, SleepsAndWakesAnNt7502AsItsDatasheetSays) {
    PageFixture fixture{"nt7502"};
    fixture.start();
    fixture.commands();
    fixture.set_power(Power::save);
    EXPECT_THAT(fixture.commands(), ElementsAre(0xAC, 0xAE, 0xA5));
    fixture.set_power(Power::on);
    EXPECT_THAT(fixture.commands(), ElementsAre(0xA4, 0xAD, 0x00, 0xAC, 0x2F, 0xAF));
}

TEST(DriverInPowerSave, PutsBothChipsOfAnNt7450bModuleToSleep) {
    PageFixture fixture{"nt7450b"};
    fixture.start();
    fixture.set_power(Power::save);
    EXPECT_EQ(fixture.model->power(0), PagePower::sleep);
    EXPECT_EQ(fixture.model->power(1), PagePower::sleep);
    fixture.show(fixture.noise());
    fixture.set_power(Power::on);
    EXPECT_EQ(fixture.glass(), fixture.picture);
}

TEST(DriverInPowerSave, GivesTheSupplyItsTimeToSettle) {
    for (const char* chip : {"nt7502", "nt7450b"}) {
        PageFixture fixture{chip, "pins = { reset = 21, vlcd = 20 }\nvlcd_settle_ms = 300"};
        fixture.start();
        EXPECT_GT(fixture.board->clock().now(), 300ms);
        fixture.set_power(Power::save);
        fixture.set_power(Power::on);
        EXPECT_GT(fixture.board->clock().now(), 600ms);
        EXPECT_LT(fixture.board->clock().now(), 700ms);
    }
}

TEST(DriverInPowerSave, BringsAnExternalSupplyBackDuringReset) {
    PageFixture fixture{"nt7502", "pins = { reset = 21, vlcd = 20 }\npower_control = 'external'"};
    fixture.start();
    fixture.set_power(Power::save);
    fixture.set_power(Power::on);
    EXPECT_EQ(fixture.model->history().resets, 2U);
}

}  // namespace lcdfb::chip::page::driver_test
