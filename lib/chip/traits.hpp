#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lcdfb::chip {

/// How a graphic glass is wired to the chips' outputs; docs/configuration.md has the formula.
struct Glass {
    int width = 0;
    int height = 0;
    int segment_offset = 0;
    int common_offset = 0;
    bool mirror_x = false;
    bool mirror_y = false;
};

struct CharacterGrid {
    int columns = 0;
    int rows = 0;
    int cell_height = 8;
    /// Its ROM has kana, and their voicing marks as characters of their own.
    bool splits_voiced_kana = false;
};

struct ContrastRange {
    /// The highest step that is allowed.
    int max = 0;
    int initial = 0;
    /// Why `max` is below the chip's last step and how to raise it; empty where it is the last.
    std::string limit_reason;
};

/// What the rest of the daemon needs to know of a display's chips, without touching them.
struct Traits {
    /// As the configuration names it, such as "spi".
    std::string bus;
    /// All zero for a character display.
    Glass glass;
    std::optional<CharacterGrid> characters;
    /// The columns of each chip, left to right.
    std::vector<int> chip_widths;
    /// The chips, from 0, whose SEG outputs run right to left.
    std::vector<int> reversed_chips;
    /// The rows at which `common_offset` wraps; 0 where that is the glass's height.
    int common_lines = 0;
    int gray_levels = 2;
    std::optional<ContrastRange> contrast;
    bool invert = true;
    /// What the framebuffer calls dark is lit, as on an OLED.
    bool emissive = false;
    bool standby = false;
    bool indicator = false;
    /// Reading is wired and allowed.
    bool reads = false;
    /// RES rests low, which selects the bus on some chips.
    bool reset_rests_low = false;
    /// The driver switches the backlight itself, as on an I²C backpack.
    bool drives_backlight = false;
    /// The glass is harmed unless it is scanned, so it is always switched off at exit.
    bool scanned = false;
    /// The scan gives the glass its polarity, so it can tell how well that is balanced.
    bool drives_fr = false;
    /// The names of the buttons that its driver reads, by their bits.
    std::vector<std::string> buttons;
    /// What the display needs to itself, such as "/dev/spidev0.0" or "/dev/i2c-1 address 0x27".
    std::vector<std::string> devices;
    /// Lines for `lcdfbd --check` to print.
    std::vector<std::string> notes;
};

}  // namespace lcdfb::chip
