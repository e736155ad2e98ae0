#pragma once

#include <string>
#include <vector>

#include "config/page/keys.hpp"

namespace lcdfb::test {

/// The keys of a display with page chips, read as the daemon reads them.
struct PageConfig {
    PageConfig(const std::string& chip, const std::string& keys, bool simulated = true) {
        const config::Document document{keys, "test.toml"};
        config::Section section = document.root();
        const chip::ChipType& type = chip::chip_type(chip);
        config::DisplayKeys read{
            .section = section, .chip = type, .given_as_alias = type.name != chip, .simulated = simulated};
        spec = config::page::read_spec(read);
        section.refuse_unknown_keys();
        wiring = read.wiring;
        warnings = document.warnings();
    }

    chip::PageSpec spec;
    io::Wiring wiring;
    std::vector<std::string> warnings;
};

}  // namespace lcdfb::test
