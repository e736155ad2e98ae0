#pragma once

#include <string>
#include <vector>

#include "config/character/keys.hpp"

namespace lcdfb::test {

/// A character display's keys, read as the daemon reads them.
struct CharacterConfig {
    explicit CharacterConfig(const std::string& toml, bool simulated = true) {
        const config::Document document{toml, "test.toml"};
        config::Section section = document.root();
        config::DisplayKeys keys{.section = section,
                                 .chip = chip::chip_type(section.text("chip").value_or("nt7070b")),
                                 .simulated = simulated};
        spec = config::character::read_spec(keys);
        section.refuse_unknown_keys();
        wiring = keys.wiring;
        warnings = document.warnings();
    }

    chip::CharacterSpec spec;
    io::Wiring wiring;
    std::vector<std::string> warnings;
};

inline const std::string four_bits = "pins = { rs = 25, e = 24, rw = 7, data = [23, 17, 27, 22] }\n";
inline const std::string eight_bits =
    "pins = { rs = 25, e = 24, rw = 7, data = [5, 6, 12, 13, 23, 17, 27, 22] }\n";
inline const std::string backpack = "bus = 'pcf8574'\n";
inline const std::string mcp23008 = "bus = 'mcp23008'\n";
inline const std::string mcp23017 = "bus = 'mcp23017'\n";
inline const std::string reads = "allow_reads = true\n";

/// The keys that allow reads on one of those buses. Adafruit's backpack has no R/W of its own.
inline std::string reads_on(const std::string& bus) {
    return bus == mcp23008 ? reads + "pins = { rw = 0 }\n" : reads;
}

}  // namespace lcdfb::test
