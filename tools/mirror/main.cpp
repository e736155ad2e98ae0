#include "client/program/command_line.hpp"
#include "client/program/stop_signals.hpp"
#include "mirror/mirror.hpp"

namespace lcdfb::mirror {
namespace {

/// KMS counts pixels in 16 bits.
constexpr int longest_side = 65535;

struct MirrorOptions : client::CommonOptions {
    std::string card;
    std::string connector;
    std::string framebuffer;
    RenderOptions rendering;
    int fps = 20;
    bool once = false;
};

std::string check_crop(const std::string& text) {
    return draw::parse_crop(text, longest_side) ? "" : text + " is not a size and a place such as 128x64+0+0";
}

void declare_options(client::OptionSet declared, MirrorOptions& options) {
    RenderOptions& rendering = options.rendering;
    declared.text("--card", "PATH", "The KMS card; by default the first that shows something", options.card)
        .text("--connector", "NAME", "One of the card's outputs, such as HDMI-A-1", options.connector)
        .text("--fb", "PATH", "Read a device such as /dev/fb0 instead", options.framebuffer)
        .one_of({"--card", "--fb"})
        .one_of({"--connector", "--fb"})
        .option(
            "--crop", "WxH[+X+Y]", "Show only this part of the screen",
            [&](const std::string& text) { rendering.crop = draw::parse_crop(text, longest_side); },
            check_crop)
        .choice("--scale", "MODE", "fit (the default), fill, stretch or none", rendering.scaling,
                {{"fill", draw::Scaling::fill},
                 {"fit", draw::Scaling::fit},
                 {"none", draw::Scaling::top_left},
                 {"stretch", draw::Scaling::stretch}})
        .flag("--invert", "White on the screen is dark on the glass, as suits a console",
              [&] { rendering.invert = true; })
        .choice("--dither", "KIND",
                "threshold, ordered or floyd-steinberg; auto (the default) is a threshold, but the display's "
                "own where the screen is shrunk",
                rendering.dither,
                {{"auto", std::nullopt},
                 {"floyd-steinberg", pixel::Dither::floyd_steinberg},
                 {"ordered", pixel::Dither::ordered},
                 {"threshold", pixel::Dither::threshold}})
        .integer("--threshold", "N", "The least luminance that counts as white, 1 to 255 (default: 128)",
                 rendering.threshold, 1, 255)
        .integer("--fps", "N", "How often a second the screen is read, 1 to 120 (default: 20)", options.fps,
                 1, 120)
        .flag("--once", "Show one picture and exit", [&] { options.once = true; });
}

std::unique_ptr<Screen> open_screen(const MirrorOptions& options) {
    if (options.card.starts_with("/dev/fb")) {
        return open_fbdev_screen(options.card);
    }
    return options.framebuffer.empty() ? open_kms_screen(options.card, options.connector)
                                       : open_fbdev_screen(options.framebuffer);
}

void run_mirror(const MirrorOptions& options) {
    client::Connection connection{options.connection()};
    // The loop waits for a restart itself, and meanwhile closes the card.
    connection.set_restart_wait({});
    client::Display display{connection, options.display};
    client::require_graphic(display.info());
    const auto screen = open_screen(options);
    Mirror mirror{*screen, display, options.rendering};
    if (options.once) {
        return mirror.show_once();
    }
    const client::StopSignals stop;
    mirror.run(std::chrono::nanoseconds{std::chrono::seconds{1}} / options.fps, stop.descriptor());
}

int run(int argc, char** argv) {
    MirrorOptions options;
    client::CommandLine line{"lcdfb-mirror",
                             "Shows a KMS screen or a framebuffer device on a display of lcdfbd.", argc, argv,
                             options};
    declare_options(line.options(), options);
    line.options().runs([&] { run_mirror(options); });
    return line.run();
}

}  // namespace
}  // namespace lcdfb::mirror

int main(int argc, char** argv) {
    return lcdfb::client::exit_status_of([&] { return lcdfb::mirror::run(argc, argv); });
}
