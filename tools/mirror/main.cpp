#include <sys/signalfd.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <map>

#include "io/log.hpp"
#include "mirror/mirror.hpp"

namespace lcdfb::mirror {
namespace {

constexpr int exit_failed = 1;
constexpr int exit_usage = 2;

struct Options {
    std::string socket;
    std::string display;
    std::string card;
    std::string connector;
    std::string framebuffer;
    Look look;
    int fps = 20;
    bool once = false;
};

template <typename Value>
void add_choice(CLI::App& app, const std::string& name, Value& value,
                const std::map<std::string, Value>& choices, const std::string& help) {
    app.add_option_function<std::string>(
           name, [&value, choices](const std::string& word) { value = choices.at(word); }, help)
        ->transform(CLI::IsMember(choices, CLI::ignore_case, CLI::ignore_underscore));
}

void describe(CLI::App& app, Options& options) {
    Look& look = options.look;
    app.set_version_flag("--version", "lcdfb-mirror " LCDFB_VERSION);
    app.add_option("--socket", options.socket, "The daemon's socket")->type_name("PATH");
    app.add_option("-d,--display", options.display, "The display; by default the first")->type_name("NAME");
    auto* card =
        app.add_option("--card", options.card, "The KMS card; by default the first that shows something")
            ->type_name("PATH");
    auto* connector =
        app.add_option("--connector", options.connector, "One of the card's outputs, such as HDMI-A-1")
            ->type_name("NAME");
    app.add_option("--fb", options.framebuffer, "Read a device such as /dev/fb0 instead")
        ->type_name("PATH")
        ->excludes(card, connector);
    const auto read_crop = [&look](const std::string& text) {
        look.framing.crop = parse_crop(text);
        if (!look.framing.crop) {
            throw CLI::ValidationError{"--crop", text + " is not a size and a place such as 128x64+0+0"};
        }
    };
    app.add_option_function<std::string>("--crop", read_crop, "Show only this part of the screen")
        ->type_name("WxH[+X+Y]");
    add_choice(
        app, "--scale", look.framing.scale,
        {{"fit", Scale::fit}, {"fill", Scale::fill}, {"stretch", Scale::stretch}, {"none", Scale::none}},
        "How it is brought to the panel's size; by default fit");
    app.add_flag("--invert", look.invert, "White on the screen is dark on the panel, as suits a console");
    add_choice(app, "--dither", look.dither,
               {{"auto", std::nullopt},
                {"threshold", pixel::Dither::threshold},
                {"ordered", pixel::Dither::ordered},
                {"floyd-steinberg", pixel::Dither::floyd_steinberg}},
               "By default a threshold, but the display's own where the screen is shrunk");
    app.add_option("--threshold", look.threshold, "The least luminance that counts as white")
        ->check(CLI::Range(1, 255))
        ->capture_default_str();
    app.add_option("--fps", options.fps, "How often a second the screen is read")
        ->check(CLI::Range(1, 120))
        ->capture_default_str();
    app.add_flag("--once", options.once, "Show one picture and exit");
}

io::Descriptor catch_stop_signals() {
    sigset_t signals{};
    ::sigemptyset(&signals);
    ::sigaddset(&signals, SIGINT);
    ::sigaddset(&signals, SIGTERM);
    io::Descriptor descriptor{::signalfd(-1, &signals, SFD_CLOEXEC)};
    if (!descriptor) {
        io::throw_errno("can't wait for signals");
    }
    ::sigprocmask(SIG_BLOCK, &signals, nullptr);
    return descriptor;
}

std::unique_ptr<Screen> open_screen(const Options& options) {
    if (options.card.starts_with("/dev/fb")) {
        return open_fbdev_screen(options.card);
    }
    return options.framebuffer.empty() ? open_kms_screen(options.card, options.connector)
                                       : open_fbdev_screen(options.framebuffer);
}

int run(int argc, char** argv) {
    CLI::App app{"Shows a KMS screen or a framebuffer device on a display of lcdfbd.", "lcdfb-mirror"};
    Options options;
    describe(app, options);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        io::log(io::Priority::error, std::string{error.what()} + "; see lcdfb-mirror --help");
        return exit_usage;
    }

    // The loop waits for a restart itself, and meanwhile lets go of the card.
    client::Connection connection{
        {.socket = options.socket, .restart_patience = {}, .start_patience = client::daemon_start_time}};
    client::Display display{connection, options.display};
    client::require_graphic(display.info());
    const auto screen = open_screen(options);
    Mirror mirror{*screen, display, options.look};
    if (options.once) {
        mirror.show_once();
    } else {
        mirror.run(std::chrono::nanoseconds{std::chrono::seconds{1}} / options.fps,
                   catch_stop_signals().get());
    }
    return 0;
}

}  // namespace
}  // namespace lcdfb::mirror

int main(int argc, char** argv) {
    try {
        return lcdfb::mirror::run(argc, argv);
    } catch (const std::exception& error) {
        lcdfb::io::log(lcdfb::io::Priority::error, error.what());
        return lcdfb::mirror::exit_failed;
    }
}
