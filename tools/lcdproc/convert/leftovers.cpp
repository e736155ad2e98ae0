#include "leftovers.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdfb::lcdproc::convert {
namespace {

struct Leftover {
    std::string_view key;
    /// With this value, nothing is lost.
    std::string_view harmless_value;
    std::string_view explanation;
};

constexpr std::string_view not_needed = "lcdfb-lcdproc has no need for it";
constexpr std::string_view logs_to_stderr = "lcdfb-lcdproc logs to standard error or the journal";
constexpr std::string_view fixed_keys = "the server's keys are fixed; rename a button with button_names";

constexpr Leftover leftovers[]{
    {"DriverPath", "", not_needed},
    {"User", "", not_needed},
    {"Foreground", "yes", not_needed},
    {"ReportLevel", "", logs_to_stderr},
    {"ReportToSyslog", "no", logs_to_stderr},
    {"WaitTime", "4", "a screen shows for 4 seconds unless its client sets a duration"},
    {"AutoRotate", "yes", "screens take turns from the start"},
    {"ServerScreen", "blank", "there is no server screen"},
    {"TitleSpeed", "10", "titles scroll at one speed"},
    {"FrameInterval", "125000", "there are always 8 frames a second"},
    {"ToggleRotateKey", "enter", fixed_keys},
    {"PrevScreenKey", "left", fixed_keys},
    {"NextScreenKey", "right", fixed_keys},
    {"ScrollUpKey", "up", fixed_keys},
    {"ScrollDownKey", "down", fixed_keys},
    {"MenuKey", "escape", fixed_keys},
    {"EnterKey", "enter", fixed_keys},
    {"UpKey", "up", fixed_keys},
    {"DownKey", "down", fixed_keys},
    {"LeftKey", "left", fixed_keys},
    {"RightKey", "right", fixed_keys},
    {"Keypad", "no", "lcdfb does not scan a keypad on the module's lines; give each button a GPIO line"},
    {"OutputPort", "no", "lcdfb has no output port"},
    {"Lastline", "yes", "lcdfb always uses the last row of dots"},
    {"DelayBus", "yes", "lcdfb always keeps the datasheet's timing"},
    {"Speed", "0", "it is only for serial connections"},
    {"Contrast", "", "the module's potentiometer sets it"},
    {"Device", "", "it is not used with GPIO lines"},
    {"Port", "", "it is not used with GPIO lines"},
    {"pin_BL", "", "it is used only on GPIO lines, and with Backlight=yes"},
};

bool is_harmless(const Leftover& leftover, const std::string& value) {
    const std::optional<bool> harmless = parse_boolean(leftover.harmless_value);
    return harmless ? parse_boolean(value) == harmless : lower_case(value) == leftover.harmless_value;
}

}  // namespace

void note_leftovers(const LcddSection& section, Output& output) {
    bool has_key_names = false;
    for (const Entry& entry : section.unread()) {
        const std::string key = lower_case(entry.key);
        const auto* known = std::find_if(std::begin(leftovers), std::end(leftovers),
                                         [&](const Leftover& one) { return lower_case(one.key) == key; });
        if (key.starts_with("keydirect_") || key.starts_with("keymatrix_")) {
            has_key_names = true;
        } else if (known == std::end(leftovers)) {
            output.note(fmt::format("{} in [{}]", key, entry.section), "lcdfb has nothing like it");
        } else if (!is_harmless(*known, entry.value)) {
            output.note(known->key, known->explanation);
        }
    }
    if (has_key_names) {
        output.note("KeyDirect, KeyMatrix", "buttons are named in lcdfb's own configuration");
    }
}

}  // namespace lcdfb::lcdproc::convert
