#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "calibration.hpp"
#include "commands/commands.hpp"
#include "files.hpp"
#include "keyboard.hpp"
#include "patterns.hpp"
#include "pixel/rom_code.hpp"
#include "pixel/text.hpp"
#include "trial.hpp"

namespace lcdfb::lcdctl {
namespace {

/// Prints within 80 columns. `label` starts the first line, and the others are indented to match.
void print_prompt(std::string label, std::string_view text) {
    for (const std::u32string& line :
         draw::wrapped(pixel::decode_lines(text), draw::cell_metrics(), 76, draw::Wrap::words)) {
        fmt::print(stderr, "{}{}\n", label, pixel::to_utf8(line));
        label.assign(label.size(), ' ');
    }
}

/// Asks on standard error, so that standard output has only the configuration.
class SetupWizard {
public:
    explicit SetupWizard(client::Display& display)
        : display_{display}, shape_{display.info()}, trial_{display} {}

    /// Returns the keys that were found.
    std::string run() {
        fmt::print(stderr, "Setting up display {}. Look at the glass; q gives up and changes nothing.\n",
                   shape_.name);
        return shape_.graphic() ? graphic() : characters();
    }

private:
    // If the daemon restarts meanwhile, the connection renews the trial.
    int wait_for_keystroke() {
        client::Connection& connection = display_.connection();
        int pressed = keystroke::none;
        while (pressed == keystroke::none) {
            connection.next_event({});
            pressed = keyboard_.wait(std::chrono::hours{1}, connection.descriptor());
        }
        return pressed;
    }

    /// Passes keystrokes to `press` until Enter. After each, `show` draws and says where things stand.
    void step(std::string_view instructions, const std::function<void(int)>& press,
              const std::function<std::string()>& show) {
        fmt::print(stderr, "\n");
        print_prompt(fmt::format("{}. ", ++steps_), instructions);
        std::string state = show();
        while (true) {
            if (keyboard_.is_terminal()) {
                fmt::print(stderr, "\r   {}\x1b[K", state);
            }
            const int pressed = wait_for_keystroke();
            if (pressed == keystroke::enter) {
                return fmt::print(stderr, "{}\n", keyboard_.is_terminal() ? "" : "   " + state);
            }
            if (pressed == keystroke::quit || pressed == keystroke::end_of_input) {
                fmt::print(stderr, "\n");
                throw std::runtime_error{
                    "setup was not finished, so nothing has changed; end each step with Enter"};
            }
            press(pressed);
            state = show();
        }
    }

    std::string show_pattern(const Calibration& calibration) {
        const client::Info& guess = calibration.guess();
        show_image(trial_.layer(), shape_, calibration.preview(test_pattern(guess)));
        return fmt::format("mirror_x {}, mirror_y {}, segment_offset {}, common_offset {}", guess.mirror_x,
                           guess.mirror_y, guess.segment_offset, guess.common_offset);
    }

    int find_contrast(int contrast, int most) {
        // An OLED has four times the steps of an LCD.
        const int stride = std::max(1, (most + 1) / 64);
        step(
            fmt::format("Contrast. Press or hold + and - until the card is {}, then Enter.\nIf the glass "
                        "stays blank at every step, give up and run \"lcdctl doctor\".",
                        shape_.emissive ? "just bright enough" : "dark and its background clear"),
            [&](int pressed) {
                const bool more = pressed == '+' || pressed == '=' || pressed == keystroke::up ||
                                  pressed == keystroke::right;
                const bool less = pressed == '-' || pressed == keystroke::down || pressed == keystroke::left;
                contrast = std::clamp(contrast + (more ? stride : 0) - (less ? stride : 0), 0, most);
            },
            [&] {
                trial_.try_contrast(contrast);
                return fmt::format("contrast {} of {}", contrast, most);
            });
        return contrast;
    }

    void wait_for_potentiometer() {
        step(
            "Contrast. Turn the module's potentiometer until the card is dark and its background clear, then "
            "press Enter. If the glass stays blank all the way, give up and run \"lcdctl doctor\".",
            [](int) {}, [] { return ""; });
    }

    void find_mirroring(Calibration& calibration) {
        const bool several = shape_.chip_widths.size() > 1;
        step(
            fmt::format("Mirroring. Press x to flip left and right, and y to flip top and bottom, until the "
                        "F and the numbers read properly, then Enter.{}",
                        several ? " A chip's digit flips that chip's area alone."
                                : " Never mind yet if the card is shifted."),
            [&](int pressed) {
                if (pressed == 'x') {
                    calibration.flip_left_to_right();
                } else if (pressed == 'y') {
                    calibration.flip_top_to_bottom();
                } else if (several && pressed >= '0' && pressed <= '9') {
                    calibration.reverse_chip(pressed - '0');
                }
            },
            [&] { return show_pattern(calibration); });
    }

    void find_offsets(Calibration& calibration) {
        step(
            "Position. Move the card with the arrow keys (or h, j, k, l) until its border lies along the "
            "edges of the glass, then Enter. If the border is missing on one side, move away from that side "
            "until it just appears; the other side may then stay cut off until the new keys are in use.",
            [&](int pressed) {
                const auto is = [&](int arrow, int letter) {
                    return pressed == arrow || pressed == letter ? 1 : 0;
                };
                calibration.move(is(keystroke::right, 'l') - is(keystroke::left, 'h'),
                                 is(keystroke::down, 'j') - is(keystroke::up, 'k'));
            },
            [&] { return show_pattern(calibration); });
    }

    std::string graphic() {
        Calibration calibration{shape_};
        show_pattern(calibration);
        const client::Settings found = display_.get();
        std::optional<int> contrast = found.contrast;
        if (contrast) {
            contrast = find_contrast(*contrast, found.contrast_max.value_or(0));
        } else {
            wait_for_potentiometer();
        }
        if (shape_.emissive) {
            print_prompt(
                "   ",
                "If the rows are interleaved, or every other one is dark, give up and change com_pins.");
        }
        find_mirroring(calibration);
        find_offsets(calibration);
        if (!contrast) {
            return calibration.to_toml();
        }
        display_.set({.contrast = contrast});
        return calibration.to_toml() + fmt::format("contrast = {}\n", *contrast);
    }

    /// Returns the number of the answer, from 1.
    int choose(std::string_view question, int answers) {
        int answer = 1;
        step(
            question,
            [&](int pressed) { answer = pressed > '0' && pressed <= '0' + answers ? pressed - '0' : answer; },
            [&] { return fmt::format("answer {} (type its number, then Enter)", answer); });
        return answer;
    }

    std::string characters() {
        std::string keys = fmt::format("columns = {}\nrows = {}\n", shape_.columns, shape_.rows);
        trial_.layer().text(character_pattern(shape_));
        // A character OLED has no contrast to set, and all its ROMs at once.
        if (!shape_.emissive) {
            wait_for_potentiometer();
        }
        if (shape_.rows == 1) {
            const int half = choose(
                "Layout. The row should run from A to A. Does it?\n1) yes   2) its right half is blank\n3) "
                "it is faint, or its right half is not the card's",
                3);
            keys += half == 1 ? "" : fmt::format("split = {}\n", half == 2);
        } else if (choose("Layout. Each row should have its letter at both ends, from A down. Has it?\n1) "
                          "yes   2) no",
                          2) == 2) {
            keys +=
                "# The rows did not match: count the columns and rows, and if they are right, set "
                "row_addresses.\n";
        }
        return keys + (shape_.emissive ? choose_font_bank() : find_rom());
    }

    std::string find_rom() {
        constexpr std::array roms{"a00", "a02", "cyrillic", "0b"};
        // Each ROM has another letter at this code.
        trial_.layer().text(pixel::to_utf8(std::u32string(4, pixel::from_rom_code(0xE1))));
        const std::size_t seen =
            choose("Character set. Which letter does the glass show?\n1) ä   2) á   3) Ц   4) γ   5) another",
                   roms.size() + 1);
        if (seen > roms.size()) {
            return "# The ROM is unknown: look at it with \"lcdctl rom\", and set rom_codes.\n";
        }
        return fmt::format("rom = \"{}\"\n", roms.at(seen - 1));
    }

    std::string choose_font_bank() {
        constexpr std::array roms{"a00", "cyrillic", "0b"};
        const int wanted = choose(
            "Character set. This chip has several. Which do you want beside English?\n1) Japanese   2) "
            "Russian   3) Western European",
            roms.size());
        return fmt::format("rom = \"{}\"\n", roms.at(wanted - 1));
    }

    client::Display& display_;
    client::Info shape_;
    // It comes first, so that signals stay blocked until the display is restored.
    Keyboard keyboard_{Keyboard::Source::any};
    Trial trial_;
    int steps_ = 0;
};

}  // namespace

void run_setup(CommandContext& context) {
    client::Display& display = context.whole_display();
    const std::string keys = SetupWizard{display}.run();
    const std::string table =
        fmt::format("[display.{}]\nchip = \"{}\"\n{}", display.info().name, display.info().chip, keys);
    print_prompt("",
                 "\nPut these keys in the display's table, beside its bus and pins (as a rule in "
                 "/etc/lcdfb/lcdfb.toml). Then run \"sudo systemctl reload lcdfbd\", and check with \"lcdctl "
                 "pattern\".\n\n");
    context.json() ? print_json_string("configuration", table) : print(table);
}

}  // namespace lcdfb::lcdctl
