#pragma once

#include <string>

#include "config/config.hpp"

namespace lcdfb::test {

inline const std::string spi_without_pins =
    "[display.main]\nchip = \"nt7502\"\nwidth = 128\nheight = 64\nbus = \"spi\"\nspi = \"/dev/spidev0.0\"\n";
inline const std::string spi_display = spi_without_pins + "pins = { a0 = 24, reset = 25 }\n";

inline config::Config parse(const std::string& text) {
    return config::parse_config(text, "f.toml");
}

inline std::string config_error_of(const std::string& text) {
    try {
        parse(text);
    } catch (const config::ConfigError& error) {
        return error.what();
    }
    return "accepted";
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

inline std::string parallel_display(const std::string& name, const std::string& own_pins) {
    return "[display." + name + "]\nchip = \"nt7502\"\nwidth = 128\nheight = 64\nbus = 8080\n" +
           "pins = { data = [10, 11, 12, 13, 14, 15, 16, 17], a0 = 18, " + own_pins + " }\n";
}

}  // namespace lcdfb::test
