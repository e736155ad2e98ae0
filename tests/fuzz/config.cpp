#include "config/config.hpp"

#include "tests/fuzz/target.hpp"

void lcdfb::fuzz::try_input(std::string_view input) {
    try {
        const config::Config read = config::parse_config(input, "lcdfb.toml");
        require(!read.displays.empty(), "a configuration has a display");
        for (const config::DisplayConfig& display : read.displays) {
            const chip::CharacterGrid grid = display.text_grid();
            require(grid.columns > 0 && grid.rows > 0, "every display has room for text");
            display.first_settings();
        }
    } catch (const config::ConfigError& error) {
        const std::string_view message = error.what();
        require(message.starts_with("lcdfb.toml"), "an error names the file");
        require(is_one_printable_line(message), "an error is one printable line");
    }
}
