#include "config/config.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/un.h>

#include <algorithm>
#include <cerrno>

#include "config/button_keys.hpp"
#include "config/character/unsupported.hpp"
#include "config/display_keys.hpp"
#include "config/sharing.hpp"
#include "config/spelling.hpp"
#include "config/tree.hpp"
#include "io/descriptor.hpp"
#include "io/error.hpp"
#include "io/files.hpp"

namespace lcdfb::config {
namespace {

void read_path(Section& section, std::string_view key, std::string& path) {
    if (auto given = section.text(key)) {
        if (given->empty()) {
            section.fail(key, fmt::format("{} is empty; give a path, or remove it to get {}", key, path));
        }
        path = std::move(*given);
    }
    // A final slash would make the kernel follow a link.
    while (path.size() > 1 && path.back() == '/') {
        path.pop_back();
    }
}

DaemonConfig read_daemon(Section section) {
    constexpr std::size_t longest_socket = sizeof(sockaddr_un::sun_path) - 1;
    DaemonConfig daemon;
    read_path(section, "socket", daemon.socket);
    read_path(section, "shm_dir", daemon.shm_dir);
    read_path(section, "state_dir", daemon.state_dir);
    daemon.group = section.text("group").value_or("");
    if (daemon.socket.size() > longest_socket) {
        section.fail("socket", fmt::format("a socket's path has at most {} bytes; choose a shorter one",
                                           longest_socket));
    }
    section.refuse_unknown_keys();
    return daemon;
}

// The name becomes part of file names.
void check_name(const Section& displays, const std::string& name) {
    if (!is_plain_name(name) || name.front() == '-') {
        displays.fail(name,
                      fmt::format("a display can't be called {}; use up to {} of a-z, A-Z, 0-9, _ and -",
                                  in_quotes(name), longest_plain_name));
    }
}

}  // namespace

pixel::Layout DisplayConfig::layout() const {
    const chip::Glass& glass = traits.glass;
    const bool swapped = pixel::swaps_sides(rotation);
    return {.width = swapped ? glass.height : glass.width,
            .height = swapped ? glass.width : glass.height,
            .format = format};
}

chip::CharacterGrid DisplayConfig::text_grid() const {
    return traits.characters.value_or(
        chip::CharacterGrid{.columns = std::max(1, layout().width / pixel::font_width),
                            .rows = std::max(1, layout().height / pixel::font_height)});
}

bool DisplayConfig::has_backlight() const {
    return traits.drives_backlight || dimmer || wiring.count("backlight") > 0;
}

std::vector<KeyedDimmer> DisplayConfig::dimmers() const {
    std::vector<KeyedDimmer> result;
    if (const auto* page = std::get_if<chip::PageSpec>(&spec); page != nullptr && page->clock) {
        result.push_back({"clock_pwm", *page->clock});
    }
    if (dimmer) {
        result.push_back({dimmer->key, dimmer->settings});
    }
    return result;
}

chip::Settings DisplayConfig::first_settings() const {
    return {.contrast = contrast.value_or(traits.contrast ? traits.contrast->initial : 0),
            .invert = invert.value_or(false),
            .backlight = backlight.value_or(chip::Settings{}.backlight)};
}

Config parse_config(std::string_view bytes, const std::string& file_name) {
    const Document document{bytes, file_name};
    Section root = document.root();
    Config config{.daemon = read_daemon(root.table("daemon")), .source = std::string{bytes}};
    Section displays = root.table("display");
    if (root.is_value("chip")) {
        root.fail("chip", "these keys belong to no display; put the heading [display.main] above them");
    }
    root.refuse_unknown_keys();

    std::vector<Section> sections;
    for (const std::string& name : displays.keys()) {
        check_name(displays, name);
        if (displays.is_value(name)) {
            displays.fail(name,
                          fmt::format("{} belongs to no display; put the heading [display.main] above it",
                                      in_quotes(name)));
        }
        sections.push_back(displays.table(name));
        config.displays.push_back(read_display(sections.back(), name));
    }
    if (config.displays.empty()) {
        root.fail(
            "display",
            "there is no display; add a [display.main] table with its chip and wiring, as in the examples");
    }
    resolve_shared_lines(config.displays, sections);
    check_button_lines(config.displays, sections);
    config.warnings = document.warnings();
    config.hazards = document.hazards();
    return config;
}

Config load_config(const std::string& path) {
    const io::Descriptor file{::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY)};
    const auto bytes = file ? io::read_up_to(file, max_config_bytes + 1) : std::nullopt;
    if (!bytes) {
        const int error = errno;
        throw ConfigError{fmt::format("can't read {}: {}; {}", path, io::error_text(error),
                                      error == EACCES
                                          ? "make it readable by this user"
                                          : "name a configuration with --config, or try lcdfbd --sim")};
    }
    return parse_config(*bytes, path);
}

Config simulated_config(const std::string& chip_or_module) {
    if (const std::string reason = character::why_unsupported(chip_or_module); !reason.empty()) {
        throw ConfigError{reason};
    }
    const auto chips = chip::chip_names();
    const auto modules = module_names();
    const auto among = [&](const std::vector<std::string>& names) {
        return std::ranges::find(names, normalized(chip_or_module), normalized) != names.end();
    };
    if (!among(chips) && !among(modules)) {
        throw ConfigError{fmt::format("there is no chip {}; give {}, or the name of a module",
                                      in_quotes(chip_or_module), join_with_or(chips))};
    }
    return parse_config(fmt::format("[display.main]\nbackend = \"sim\"\n{} = \"{}\"\n",
                                    among(chips) ? "chip" : "module", chip_or_module),
                        "--sim");
}

}  // namespace lcdfb::config
