#include <fmt/core.h>

#include "commands/commands.hpp"
#include "files.hpp"
#include "io/log.hpp"
#include "keyboard.hpp"
#include "patterns.hpp"
#include "trial.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

template <typename Setting>
Setting require(CommandContext& context, const std::optional<Setting>& setting, std::string_view name,
                std::string_view cure) {
    if (!setting) {
        const client::Info& info = context.display().info();
        throw client::Error{client::ErrorKind::unsupported,
                            fmt::format("display {} ({}) has no {}; {}", info.name, info.chip, name, cure)};
    }
    return *setting;
}

int require_contrast(CommandContext& context, const std::optional<int>& setting) {
    return require(context, setting, "contrast setting", "turn the module's potentiometer instead");
}

void report(CommandContext& context, const std::string& value) {
    context.json() ? print_result(context.lazy_display(), "get") : print(io::printable(value) + '\n');
}

void change(CommandContext& context, const client::Settings& changes) {
    context.lazy_display().set(changes);
    if (context.json()) {
        print_result(context.lazy_display(), "get");
    }
}

// The daemon does the adding, so that changes from several programs all count.
void adjust(CommandContext& context, const char* name, int steps) {
    context.lazy_display().adjust(name, steps);
    if (context.json()) {
        print_result(context.lazy_display(), "get");
    }
}

bool parse_switch(const std::string& value) {
    return parse_word(value, {"on", "off"}) == "on";
}

/// Returns the keystroke that ended the wait early, if one did.
int pause(Keyboard& keyboard, double seconds) {
    using SteadyClock = std::chrono::steady_clock;
    const auto end = SteadyClock::now() + std::chrono::duration<double>{seconds};
    int pressed = keystroke::none;
    do {
        pressed = keyboard.wait(
            std::max(std::chrono::ceil<std::chrono::milliseconds>(end - SteadyClock::now()), {}));
    } while (pressed != keystroke::enter && pressed >= keystroke::none && SteadyClock::now() < end);
    return pressed;
}

}  // namespace

void run_contrast(CommandContext& context, const OptionalText& value) {
    const Amount amount = value ? parse_amount(*value, "N, +N, -N, N% or sweep") : Amount{};
    const client::Settings now = context.lazy_display().get();
    const int contrast = require_contrast(context, now.contrast);
    if (!value) {
        return report(context, std::to_string(contrast));
    }
    const int steps = amount.steps(require_contrast(context, now.contrast_max));
    amount.relative ? adjust(context, "contrast", steps) : change(context, {.contrast = steps});
}

void run_sweep(CommandContext& context, double seconds) {
    client::Display& display = context.whole_display();
    const int most = require_contrast(context, display.get().contrast_max);
    const client::Info shape = display.info();
    const auto print_progress = [&](const std::string& text) { print(context.json() ? "" : text); };
    int pressed = keystroke::none;
    {
        Keyboard keyboard{Keyboard::Source::terminal_only};
        Trial trial{display};
        print_progress(keyboard.is_terminal() ? "Press Enter when the number is clearest, or q to give up.\n"
                                              : "");
        int contrast = -1;
        while (contrast < most && pressed != keystroke::enter && pressed != keystroke::quit) {
            trial.try_contrast(++contrast);
            show_image(trial.layer(), shape, contrast_pattern(size_of(shape), contrast));
            print_progress(
                fmt::format("contrast {} of {}{}", contrast, most, keyboard.is_terminal() ? '\r' : '\n'));
            pressed = pause(keyboard, seconds);
        }
        if (pressed == keystroke::enter) {
            display.set({.contrast = contrast});
        }
    }
    if (context.json()) {
        return print_result(context.lazy_display(), "get");
    }
    print(fmt::format(
        fmt::runtime(pressed == keystroke::enter
                         ? "The contrast is now {}.\n"
                         : "The contrast is {} again; set the best with \"lcdctl contrast N\".\n"),
        require_contrast(context, display.get().contrast)));
}

void run_power(CommandContext& context, const OptionalText& value) {
    if (!value) {
        return report(context, context.lazy_display().get().power.value_or(""));
    }
    change(context, {.power = parse_word(*value, {"on", "off", "standby", "save"})});
}

void run_power_save(CommandContext& context, const OptionalText& value) {
    if (!value) {
        return report(context, context.lazy_display().get().power == "save" ? "on" : "off");
    }
    change(context, {.power = parse_switch(*value) ? "save" : "on"});
}

void run_invert(CommandContext& context, const OptionalText& value) {
    if (value) {
        return change(context, {.invert = parse_switch(*value)});
    }
    const bool inverted = require(context, context.lazy_display().get().invert, "invert setting",
                                  "only graphic displays have one");
    report(context, inverted ? "on" : "off");
}

void run_backlight(CommandContext& context, const OptionalText& value) {
    const std::string word = lower_case(value.value_or("on"));
    Amount amount = parse_amount(word == "on" ? "100" : word == "off" ? "0" : word, "on, off, N%, +N or -N");
    const int level = require(context, context.lazy_display().get().backlight, "backlight",
                              "if one is wired, name it in the configuration, as with pins.backlight");
    if (!value) {
        return report(context, fmt::format("{}%", level));
    }
    const int steps = amount.steps(100);
    amount.relative ? adjust(context, "backlight", steps) : change(context, {.backlight = steps});
}

void run_indicator(CommandContext& context, const OptionalText& value) {
    if (value) {
        return change(context, {.indicator = parse_word(*value, {"off", "on", "blink-fast", "blink-slow"})});
    }
    report(context, require(context, context.lazy_display().get().indicator, "indicator",
                            "the NT7502 and NT7501 have one"));
}

void run_cursor(CommandContext& context, const OptionalText& value, const client::TextPlace& place) {
    if (value || place.row || place.column) {
        const std::string word = value ? parse_word(*value, {"off", "on", "underline", "blink", "both"}) : "";
        return change(context,
                      {.cursor = value ? OptionalText{word == "on" ? "underline" : word} : std::nullopt,
                       .cursor_row = place.row,
                       .cursor_column = place.column});
    }
    const client::Settings now = context.lazy_display().get();
    report(context, fmt::format("{} at row {}, column {}",
                                require(context, now.cursor, "cursor", "only character displays have one"),
                                now.cursor_row.value_or(0), now.cursor_column.value_or(0)));
}

void run_glyph(CommandContext& context, const std::string& character, const std::vector<std::string>& rows,
               bool remove) {
    const std::string parsed = parse_character(character);
    const std::vector<std::uint8_t> dots = parse_glyph_rows(rows);
    if (dots.empty() != remove) {
        throw UsageError{"a glyph needs either its rows or --remove; see \"lcdctl glyph --help\""};
    }
    context.report_frame(context.display().glyph(parsed, dots));
}

}  // namespace lcdfb::lcdctl
