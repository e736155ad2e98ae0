#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "account.hpp"
#include "chip/scan/guard.hpp"
#include "chip/table.hpp"
#include "commands.hpp"
#include "io/log.hpp"
#include "running_config.hpp"
#include "service.hpp"

namespace {

using namespace lcdfb;

constexpr int failed = 1;
constexpr int wrong_usage = 2;

struct Options {
    std::string config = config::default_path;
    std::optional<std::string> simulated_chip;
    std::string vcd;
    bool check = false;
    bool switch_off = false;
};

std::string help_footer() {
    std::string text = "Chips, with the module that --sim shows:\n";
    for (const chip::ChipType& type : chip::chip_types()) {
        const std::string size = fmt::format("{}x{} {}", type.usual_module.width, type.usual_module.height,
                                             type.family() == "character" ? "characters" : "pixels");
        text += fmt::format("  {:9} {:17} bus: {}", type.name, size, fmt::join(type.buses, ", "));
        text += type.aliases.empty() ? "\n" : fmt::format("; also for {}\n", fmt::join(type.aliases, ", "));
    }
    return text +
           "\nExamples:\n"
           "  lcdfbd --sim                      a simulated graphic display; see it with: lcdctl watch\n"
           "  lcdfbd --sim nt7070b              a simulated character display\n"
           "  lcdfbd --check --config my.toml   is this file right?";
}

// An exit status, where there is nothing more to do.
std::variant<Options, int> read_options(int argc, char** argv) {
    Options options;
    const std::string demo_chip{chip::demo_chip_type().name};
    std::string chip;
    CLI::App app{"Shows the files in /dev/shm/lcdfb on monochrome LCDs, and serves lcdctl and other clients.",
                 "lcdfbd"};
    app.footer(help_footer());
    app.set_version_flag("--version", "lcdfbd " LCDFB_VERSION);
    auto* file = app.add_option("-c,--config", options.config, "The configuration")
                     ->type_name("FILE")
                     ->capture_default_str();
    auto* sim =
        app.add_option("--sim", chip, "Needs no file: one simulated display, by default an " + demo_chip)
            ->type_name("[CHIP]")
            ->expected(0, 1)
            ->excludes(file);
    app.add_option("--vcd", options.vcd, "Writes the simulated wires to a file")
        ->type_name("FILE")
        ->needs(sim);
    auto* check =
        app.add_flag("--check", options.check, "Validates the configuration and touches no hardware");
    app.add_flag("--switch-off", options.switch_off,
                 "Switches NT7701 displays off, after the daemon was killed")
        ->excludes(check);
    bool list_chips = false;
    app.add_flag("--list-chips", list_chips, "Prints the name of every chip, one a line");
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& done) {
        return app.exit(done);
    } catch (const CLI::ParseError& error) {
        io::log(io::Priority::error, std::string{error.what()} + "; see lcdfbd --help");
        return wrong_usage;
    }
    if (list_chips) {
        fmt::print("{}\n", fmt::join(chip::chip_names(), "\n"));
        return 0;
    }
    if (sim->count() > 0) {
        options.simulated_chip = chip.empty() ? demo_chip : chip;
    }
    return options;
}

config::Config read_config(const Options& options) {
    if (!options.simulated_chip) {
        return config::load_config(options.config);
    }
    config::Config config = config::simulated_config(*options.simulated_chip);
    config.displays.front().vcd_path = options.vcd;
    config.daemon = daemon::per_user_paths();
    return config;
}

int run(const Options& options) {
    if (options.switch_off) {
        const auto running = daemon::take_running_config();
        return daemon::switch_off(running ? *running : read_config(options)) ? 0 : failed;
    }
    if (options.check) {
        daemon::print_summary(read_config(options));
    } else {
        daemon::serve([&] { return read_config(options); });
    }
    return 0;
}

}  // namespace

int main(int argc, char** argv) {
    try {
        if (argc > 1 && std::string_view{argv[1]} == "--guard") {
            return chip::scan::run_guard(argc, argv);
        }
        const auto options = read_options(argc, argv);
        return std::holds_alternative<int>(options) ? std::get<int>(options)
                                                    : run(std::get<Options>(options));
    } catch (const config::ConfigError& error) {
        io::log(io::Priority::error, error.what());
        return wrong_usage;
    } catch (const std::exception& error) {
        io::log(io::Priority::error, error.what());
        return failed;
    }
}
