#pragma once

#include <string>

#include "config/scan/keys.hpp"

namespace lcdfb::test {

/// A display's keys, read as the daemon reads them.
struct ScanConfig {
    explicit ScanConfig(const std::string& toml, bool simulated = true) : document{toml, "lcdfb.toml"} {
        config::Section section = document.root();
        config::DisplayKeys keys{
            .section = section, .chip = chip::chip_type("nt7701"), .simulated = simulated};
        spec = config::scan::read_spec(keys);
        section.refuse_unknown_keys();
        wiring = keys.wiring;
    }

    config::Document document;
    chip::ScanSpec spec;
    io::Wiring wiring;
};

}  // namespace lcdfb::test
