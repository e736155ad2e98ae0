#include "config/dimmers.hpp"

#include <fmt/core.h>

#include "config/lines.hpp"
#include "config/spelling.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::config {
namespace {

using Kind = io::DimmerSettings::Kind;

// The name becomes part of a path.
void check_device_name(const Section& section, const std::string& key, const std::string& name,
                       std::string_view cure) {
    if (name.empty() || name.starts_with('.') || name.find('/') != std::string::npos) {
        section.fail(key, fmt::format("{} can't be {}; give {}", key, in_quotes(name), cure));
    }
}

std::optional<BacklightDimmer> read_backlight_dimmer(Section& section, const std::string& key, Kind kind) {
    if (!section.has(key)) {
        return std::nullopt;
    }
    BacklightDimmer dimmer{.key = key};
    if (kind != Kind::pwm) {
        dimmer.settings = {.kind = kind, .device = section.text(key).value_or("")};
        check_device_name(
            section, key, dimmer.settings.device,
            kind == Kind::led ? "a name from /sys/class/leds" : "a name from /sys/class/backlight");
        return dimmer;
    }
    dimmer.settings = read_pwm(section, key).value_or(io::DimmerSettings{});
    dimmer.settings.period = io::Duration{std::chrono::seconds{1}} /
                             section.integer("backlight_pwm_hz", 1, 1'000'000).value_or(1000);
    dimmer.inverted = section.boolean("backlight_pwm_inverted").value_or(false);
    return dimmer;
}

// To claim the line would take it away from the PWM.
void refuse_claimed_pin(const Section& section, const KeyedDimmer& pwm, const io::Wiring& wiring) {
    for (const auto& [role, lines] : wiring.pins) {
        for (const io::Line& line : lines) {
            if (pwm.settings.gpio && pi_gpio(line, wiring) == pwm.settings.gpio) {
                section.fail(pwm.key,
                             fmt::format("line {} is used twice, by pins.{} and {}; give each its own line",
                                         describe(line), role, pwm.key));
            }
        }
    }
}

// The backlight's duty cycle would replace the clock.
void check_separate_channels(const Section& section, const KeyedDimmer& clock, const KeyedDimmer& backlight) {
    const io::DimmerSettings& one = clock.settings;
    const io::DimmerSettings& other = backlight.settings;
    if (one.device == other.device && one.channel == other.channel) {
        section.warn_of_hazard(
            backlight.key,
            fmt::format("{} and {} are the same PWM, so dimming would stop the clock; give each its own",
                        clock.key, backlight.key));
    } else if (one.gpio && other.gpio) {
        const auto channel = io::find_pwm_pin(*one.gpio)->bcm_channel;
        if (channel && channel == io::find_pwm_pin(*other.gpio)->bcm_channel) {
            section.warn(
                backlight.key,
                fmt::format(
                    "on a Pi 0 to 4, {} and {} are the same PWM, so dimming would stop the clock; use "
                    "one of GPIO12 and 18, and one of GPIO13 and 19",
                    one.device, other.device));
        }
    }
}

}  // namespace

std::optional<io::DimmerSettings> read_pwm(Section& section, const std::string& key) {
    const auto name = section.text(key);
    const auto channel = section.integer(key + "_channel", 0, 255);
    if (!name) {
        if (channel) {
            section.missing(key, "\"pwmchip0\"");
        }
        return std::nullopt;
    }
    const auto gpio = io::bcm_number(parse_integer(*name) ? "GPIO" + *name : *name);
    if (!gpio) {
        check_device_name(section, key, *name,
                          "a Raspberry Pi's pin such as \"GPIO18\", or a name from /sys/class/pwm");
        return io::DimmerSettings{.device = *name, .channel = static_cast<unsigned>(channel.value_or(0))};
    }
    if (io::find_pwm_pin(*gpio) == nullptr) {
        section.fail(
            key,
            fmt::format(
                "{} can't be GPIO{}, which has no PWM; give \"GPIO12\", \"GPIO13\", \"GPIO18\" or \"GPIO19\"",
                key, *gpio));
    }
    if (channel) {
        section.fail(key + "_channel",
                     fmt::format("the pin in {0} decides the channel; remove {0}_channel", key));
    }
    return io::DimmerSettings{.device = fmt::format("GPIO{}", *gpio), .gpio = gpio};
}

void read_dimmers(Section& section, DisplayConfig& display) {
    for (const auto& [key, kind] : {std::pair{"backlight_pwm", Kind::pwm},
                                    {"backlight_led", Kind::led},
                                    {"backlight_device", Kind::backlight}}) {
        if (auto dimmer = read_backlight_dimmer(section, key, kind)) {
            if (display.dimmer) {
                section.fail(key,
                             "a backlight has one dimmer; keep one of backlight_pwm, backlight_led and "
                             "backlight_device");
            }
            display.dimmer = std::move(dimmer);
        }
    }
    const std::vector<KeyedDimmer> dimmers = display.dimmers();
    for (const KeyedDimmer& dimmer : display.simulated ? std::vector<KeyedDimmer>{} : dimmers) {
        refuse_claimed_pin(section, dimmer, display.wiring);
    }
    if (dimmers.size() == 2) {
        check_separate_channels(section, dimmers.front(), dimmers.back());
    }
}

}  // namespace lcdfb::config
