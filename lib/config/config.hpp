#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "chip/character/spec.hpp"
#include "chip/driver.hpp"
#include "chip/page/spec.hpp"
#include "chip/scan/spec.hpp"
#include "chip/traits.hpp"
#include "config/layer_properties.hpp"
#include "config/section.hpp"
#include "input/spec.hpp"
#include "pixel/format.hpp"

namespace lcdfb::config {

inline constexpr const char* default_path = "/etc/lcdfb/lcdfb.toml";

using Spec = std::variant<chip::PageSpec, chip::CharacterSpec, chip::ScanSpec>;

enum class UpdateMode { automatic, present };
enum class IdleAction { off, dim };
enum class OnExit { power_save, keep, message };

/// A kernel device that dims the backlight.
struct BacklightDimmer {
    io::DimmerSettings settings;
    /// The light is on while the output is low.
    bool inverted = false;
    /// The key that names it.
    std::string key;
};

struct KeyedDimmer {
    /// Such as "clock_pwm".
    std::string key;
    io::DimmerSettings settings;
};

/// A checked description of one display.
struct DisplayConfig {
    std::string name;
    /// The chip's own name, also where the file gave a relative's.
    std::string chip;
    bool simulated = false;
    /// Where a simulated display writes its wires; empty for nowhere.
    std::string vcd_path;
    Spec spec;
    chip::Traits traits;
    io::Wiring wiring;
    /// It is simulated, and the file gives no pins.
    bool wiring_is_made_up = false;
    std::optional<BacklightDimmer> dimmer;

    pixel::Format format = pixel::Format::mono;
    pixel::Dither dither = pixel::Dither::ordered;
    pixel::Rotation rotation = pixel::Rotation::none;
    UpdateMode update = UpdateMode::automatic;

    /// The settings at first start, where the file gives them.
    std::optional<int> contrast;
    std::optional<bool> invert;
    std::optional<int> backlight;

    /// Zero is never.
    io::Duration blank_after{};
    io::Duration idle_after{};
    io::Duration heal_every{};
    io::Duration shift_every{};
    IdleAction idle_action = IdleAction::off;
    int idle_percent = 10;
    OnExit on_exit = OnExit::power_save;
    std::string exit_message;
    /// In the file's order.
    std::vector<ConfiguredLayer> layers;
    input::InputSpec inputs;
    /// What clients call a button, by its own name.
    std::map<std::string, std::string> button_names;

    /// Displays that share lines have the same number, and use one lock.
    int lock_group = 0;
    /// Changes whenever the keys of this display, or of one that it shares lines with, do. Layers and
    /// buttons don't count.
    std::string fingerprint;

    /// The framebuffer of a graphic display.
    pixel::Layout layout() const;
    /// How much text fits.
    chip::CharacterGrid text_grid() const;
    bool has_backlight() const;
    /// The display clock and the backlight's dimmer, as far as it has them.
    std::vector<KeyedDimmer> dimmers() const;
    chip::Settings first_settings() const;
};

struct DaemonConfig {
    std::string socket = "/run/lcdfb/lcdfb.sock";
    std::string shm_dir = "/dev/shm/lcdfb";
    std::string state_dir = "/var/lib/lcdfb";
    /// Empty for the daemon's own.
    std::string group;

    bool operator==(const DaemonConfig&) const = default;
};

struct Config {
    DaemonConfig daemon;
    /// In the file's order; never empty.
    std::vector<DisplayConfig> displays;
    /// Each is "FILE:LINE: cause; cure".
    std::vector<std::string> warnings;
    /// Further warnings, of what can damage the glass. The doctor counts them as problems.
    std::vector<std::string> hazards;
    /// The bytes that it was read from.
    std::string source;
};

// All three throw ConfigError, and touch no hardware.

Config parse_config(std::string_view bytes, const std::string& file_name);
Config load_config(const std::string& path);
/// One simulated display, "main": the chip's usual module, or a preset.
Config simulated_config(const std::string& chip_or_module);

}  // namespace lcdfb::config
