#include "convert.hpp"

#include <arpa/inet.h>
#include <fmt/core.h>

#include "leftovers.hpp"
#include "module.hpp"
#include "wiring.hpp"

namespace lcdfb::lcdproc::convert {
namespace {

/// A section of any name can load the driver with File.
bool is_hd44780(LcddFile& file, const std::string& name) {
    return file[name].word("File", name + ".so").ends_with("hd44780.so");
}

/// The name of the first HD44780's section.
std::string find_driver(LcddFile& file) {
    const std::vector<Entry>& drivers = file["server"].all("Driver");
    for (const Entry& driver : drivers) {
        if (is_hd44780(file, lower_case(driver.value))) {
            return lower_case(driver.value);
        }
    }
    if (!drivers.empty()) {
        drivers.front().fail("can't be converted; only hd44780 can, so set Driver=hd44780 if you have one");
    }
    // LCDd's command line can name the driver too.
    if (!file.contains("hd44780")) {
        throw FileError{0, "there is no Driver and no [hd44780] section; give the LCDd.conf of an HD44780"};
    }
    return "hd44780";
}

void note_other_drivers(LcddSection& server, const std::string& converted, Output& output) {
    for (const Entry& driver : server.all("Driver")) {
        if (const std::string name = lower_case(driver.value); name != converted) {
            const bool is_input = name == "linux_input" || name == "lirc" || name == "joy" || name == "irman";
            output.note("Driver=" + name, is_input ? "name the device in input_devices"
                                                   : "only the first HD44780 is converted");
        }
    }
}

/// Nothing for "open", which leaves it to the clients.
std::optional<bool> read_master_switch(LcddSection& server, const char* key) {
    const std::string word = server.word(key, "open");
    const std::optional<bool> on = parse_boolean(word);
    if (!on && word != "open") {
        server.find(key)->fail("is not on, off or open; write one of them");
    }
    return on;
}

void convert_server_options(LcddSection& server, Output& output) {
    if (const std::string address = server.word("Bind", "localhost");
        address != "127.0.0.1" && address != "localhost") {
        in6_addr parsed{};
        if (::inet_pton(address.find(':') == std::string::npos ? AF_INET : AF_INET6, address.c_str(),
                        &parsed) != 1) {
            server.find("Bind")->fail("is no IP address; write one such as 127.0.0.1");
        }
        output.add_option("--bind", address);
    }
    constexpr int usual_port = 13666;
    if (const int port = server.integer("Port", 1, 65535).value_or(usual_port); port != usual_port) {
        output.add_option("--port", std::to_string(port));
    }
    if (const std::optional<bool> on = read_master_switch(server, "Heartbeat")) {
        output.add_option("--heartbeat", *on ? "on" : "off");
    }
}

void convert_master_backlight(LcddSection& server, bool wired, Output& output) {
    const std::optional<bool> on = read_master_switch(server, "Backlight");
    if (on && wired) {
        output.set("backlight", *on ? "100" : "0");
        output.note("Backlight in [server]", "the light starts that way, but clients can still switch it");
    }
}

/// The rows of Hello or GoodBye that fit the display, as a TOML string.
std::optional<std::string> read_message(LcddSection& server, const char* key, int rows, Output& output) {
    const std::vector<Entry>& lines = server.all(key);
    std::string text;
    for (int row = 0; row < rows && row < std::ssize(lines); ++row) {
        text += (row > 0 ? "\n" : "") + lines[row].value;
    }
    if (std::ssize(lines) > rows) {
        output.note(key, "it has more rows than the display");
    }
    return lines.empty() ? std::nullopt : std::optional{toml_string(text)};
}

void convert_messages(LcddSection& server, int rows, Output& output) {
    if (const auto hello = read_message(server, "Hello", rows, output)) {
        output.note("Hello", fmt::format("there is no server screen to show {}", *hello));
    }
    if (const auto goodbye = read_message(server, "GoodBye", rows, output)) {
        output.set("exit_message", *goodbye);
    }
}

}  // namespace

std::string convert_lcdd_conf(std::string_view bytes) {
    LcddFile file = group_by_section(parse_entries(bytes, "cp1252"));
    const std::string name = find_driver(file);
    // LCDd passes the file's own texts through CharMap too.
    if (const std::string_view charset = client_charset(file[name]); !charset.empty()) {
        file = group_by_section(parse_entries(bytes, charset));
    }
    LcddSection& server = file["server"];
    LcddSection& driver = file[name];
    driver.find("File");

    Output output;
    const ModuleSize size = convert_module(driver, output);
    convert_master_backlight(server, convert_wiring(driver, size.chips, output), output);
    convert_messages(server, size.rows, output);
    convert_server_options(server, output);
    note_other_drivers(server, name, output);
    for (const LcddSection* section : {&driver, &server, &file["menu"]}) {
        note_leftovers(*section, output);
    }
    return output.toml();
}

}  // namespace lcdfb::lcdproc::convert
