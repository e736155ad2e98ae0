#include "running_config.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include "io/error.hpp"
#include "io/files.hpp"
#include "io/log.hpp"

namespace lcdfb::daemon {
namespace {

// Empty outside systemd.
std::string copy_path() {
    const char* directory = std::getenv("RUNTIME_DIRECTORY");
    return directory != nullptr ? std::string{directory} + "/running.toml" : "";
}

}  // namespace

void save_running_config(const config::Config& config) {
    const std::string path = copy_path();
    if (path.empty()) {
        return;
    }
    if (std::ranges::none_of(config.displays, [](const auto& display) { return display.traits.scanned; })) {
        ::unlink(path.c_str());
    } else if (!io::replace_file(path, config.source)) {
        io::log(io::Priority::warning, "can't write " + path + ": " + io::error_text(errno) +
                                           "; don't edit the configuration while an NT7701 is lit");
    }
}

std::optional<config::Config> take_running_config() {
    const std::string path = copy_path();
    if (::access(path.c_str(), R_OK) != 0) {
        return std::nullopt;
    }
    config::Config config = config::load_config(path);
    ::unlink(path.c_str());
    return config;
}

}  // namespace lcdfb::daemon
