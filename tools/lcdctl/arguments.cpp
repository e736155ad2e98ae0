#include "arguments.hpp"

#include <limits>

#include "client/address.hpp"
#include "client/program/command_line.hpp"
#include "client/program/own_layers.hpp"
#include "commands/commands.hpp"
#include "doctor_plugin.hpp"
#include "plugin/plugin.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

using client::CommandLine;
using client::OptionSet;
using client::ValueHandler;

constexpr int most_cells = 9999;
constexpr double seconds_in_a_year = 365 * 24 * 3600;

/// Everything that any command takes.
struct Arguments {
    OptionalText value;
    std::optional<double> interval;
    std::string character;
    std::vector<std::string> rows;
    bool remove = false;
    TextOptions text;
    PlayOptions play;
    LayerOptions layer;
    std::string message;
    double message_seconds = 5;
    SnapshotOptions snapshot;
    WatchOptions watch;
    RomOptions rom;
    MenuOptions menu;
    std::optional<int> event_count;
    std::vector<std::string> buttons;
    std::string config;
};

template <typename Target>
ValueHandler whole_number(const char* name, Target& target, int least, int most) {
    return [=, &target](const std::string& text) { target = parse_integer(text, name, least, most); };
}

template <typename Target>
ValueHandler real_number(const char* name, Target& target, double least, double most) {
    return [=, &target](const std::string& text) { target = parse_real(text, name, least, most); };
}

ValueHandler alignment(draw::Align& target, const char* start, const char* centre, const char* end) {
    return [=, &target](const std::string& text) {
        const std::string lower = lower_case(text);
        const bool central = lower == "centre" || lower == "center" || lower == "middle";
        const std::string word = parse_word(central ? centre : text, {start, centre, end});
        target = word == start ? draw::Align::start : word == end ? draw::Align::end : draw::Align::centre;
    };
}

OptionSet& add_place(OptionSet&& command, client::TextPlace& place, const char* row_help,
                     const char* column_help) {
    return command.option("--row", "N", row_help, whole_number("--row", place.row, 0, most_cells))
        .option("--column", "N", column_help, whole_number("--column", place.column, 0, most_cells));
}

void add_text_command(CommandLine& line, Arguments& given, CommandContext& context) {
    TextOptions& text = given.text;
    add_place(line.add_command("Drawing", "text", "Show text"), text.place,
              "Start at this row (from 0), and keep the other rows",
              "Start at this column, and overwrite only the text's cells")
        .argument("TEXT", "Without it, standard input", given.value)
        .option("--rows", "N", "Take exactly this many rows",
                whole_number("--rows", text.rows, 1, most_cells))
        .flag("--marquee", "Scroll lines that are too long", [&] { text.place.marquee = true; })
        .option("--speed", "N", "A marquee's cells a second (3.3)",
                real_number("--speed", text.place.marquee_speed, 0.1, 50))
        .option("--pause", "SECONDS", "How long it rests at the start of each pass (0)",
                real_number("--pause", text.place.marquee_pause, 0, 3600))
        .flag("--escapes", R"(Expand \n, \t, \uXXXX and \\)", [&] { text.escapes = true; })
        .option("--font", "FONT", "A file, a name such as \"DejaVu Sans:bold\", or builtin",
                [&](const std::string& font) { text.font = font; })
        .option("--size", "N|fit", "The font's size in pixels (12), or the largest that fits",
                [&](const std::string& size) {
                    text.size = lower_case(size) == "fit" ? 0 : parse_integer(size, "--size", 4, 1024);
                })
        .option("--align", "WHERE", "left, center or right",
                alignment(text.alignment.horizontal, "left", "center", "right"))
        .option("--valign", "WHERE", "top, middle or bottom",
                alignment(text.alignment.vertical, "top", "middle", "bottom"))
        .flag("--wrap", "Break long lines between words", [&] { text.wrap = draw::Wrap::words; })
        .flag("--no-wrap", "Cut long lines, with --follow too", [&] { text.wrap = draw::Wrap::none; })
        .one_of({"--wrap", "--no-wrap"})
        .flag("-f,--follow", "Scroll standard input like a terminal", [&] { text.follow = true; })
        .examples(
            "lcdctl text \"Hello, world\"\n"
            "uptime -p | lcdctl text --row 1 --marquee\n"
            "date +%H:%M | lcdctl text --size fit --align center --valign middle\n"
            "journalctl -f -o cat | lcdctl text --follow")
        .runs([&] { run_text(context, given.value, text); });
    line.add_command("Drawing", "qr", "Show a QR code")
        .argument("TEXT", "Without it, standard input", given.value)
        .examples("lcdctl qr \"http://$(hostname).local\"\nlcdctl qr < wifi.txt")
        .runs([&] { run_qr(context, given.value); });
}

OptionSet& add_fit_options(OptionSet&& command, ImageOptions& image) {
    draw::FitOptions& fitting = image.fitting;
    return command.required_argument("FILE", "A file, or - for standard input", image.file)
        .flag("--fit", "Show all of the picture (the default)", [&] { fitting.scaling = draw::Scaling::fit; })
        .flag("--fill", "Cover all of the glass, and cut what overhangs",
              [&] { fitting.scaling = draw::Scaling::fill; })
        .flag("--stretch", "Cover the glass with all of it, out of proportion",
              [&] { fitting.scaling = draw::Scaling::stretch; })
        .flag("--no-scale", "Show its middle, pixel for pixel",
              [&] { fitting.scaling = draw::Scaling::centre; })
        .one_of({"--fit", "--fill", "--stretch", "--no-scale"})
        .option("--crop", "WxH+X+Y", "Take only this part of the picture",
                [&](const std::string& text) { fitting.crop = parse_crop_option(text); })
        .option("--rotate", "DEGREES", "Turn it clockwise by 90, 180 or 270",
                [&](const std::string& text) {
                    fitting.rotate = text == "0" ? 0 : std::stoi(parse_word(text, {"90", "180", "270"}));
                })
        .flag("--normalize", "Stretch a dull picture's tones to black and white",
              [&] { fitting.normalize = true; })
        .option("--gamma", "N", "Above 1 lightens the middle tones",
                real_number("--gamma", fitting.gamma, 0.1, 10))
        .flag("--invert", "Swap dark and light", [&] { fitting.invert = true; })
        .option("--dither", "KIND", "floyd-steinberg, ordered or threshold", [&](const std::string& text) {
            image.dither = pixel::parse_dither(parse_word(text, {"floyd-steinberg", "ordered", "threshold"}));
        });
}

void add_image_commands(CommandLine& line, Arguments& given, CommandContext& context) {
    PlayOptions& play = given.play;
    add_fit_options(line.add_command("Drawing", "image",
                                     "Show a PNG, JPEG, GIF, WebP, BMP, XBM, PBM, PGM or PPM picture"),
                    play.image)
        .examples(
            "lcdctl image logo.png\nlcdctl image --fill --normalize photo.jpg\n"
            "qrencode -o - 'some text' | lcdctl image --dither threshold -")
        .runs([&] { run_image(context, play.image); });
    add_fit_options(line.add_command("Drawing", "play", "Play an animated GIF, PNG or WebP, or raw frames"),
                    play.image)
        .option("--format", "F", "Raw frames in mono, gray8, rgb565 or xrgb8888; default: the framebuffer's",
                [&](const std::string& text) {
                    play.format = parse_word(text, {"mono", "gray8", "rgb565", "xrgb8888", "gif"});
                })
        .option("--fps", "N", "Frames a second; default: a file's own, and raw ones as they come",
                real_number("--fps", play.fps, 0.001, 1000))
        .flag("--loop", "Repeat an animation until interrupted", [&] { play.times = 0; })
        .option("--repeat", "N", "Play an animation so many times",
                whole_number("--repeat", play.times, 1, 1'000'000))
        .one_of({"--loop", "--repeat"})
        .examples(
            "lcdctl play --loop spinner.gif\n"
            "ffmpeg -v error -re -i film.mp4 -s 128x64 -pix_fmt gray -f rawvideo - | lcdctl play --format "
            "gray8 -")
        .runs([&] { run_play(context, play); });
    line.add_command("Drawing", "clear", "Blank the picture").examples("lcdctl -d front clear").runs([&] {
        run_clear(context);
    });
    line.add_command("Drawing", "pattern", "Show a test card from which offsets and mirroring can be read")
        .examples(
            "lcdctl pattern\n\n"
            "The border should lie on all four edges, and the F read properly. The rulers have a\n"
            "tick at every second pixel, and a long one at every tenth column and eighth row.")
        .runs([&] { run_pattern(context); });
    line.add_command("Drawing", "glyph", "Give a character of a character display your own dots")
        .required_argument("CHARACTER", "A character, or its code; U+E000 onward are free", given.character)
        .remaining_arguments("ROW", "Five dots each, top first: 0 to 31, or drawn as .###.", given.rows)
        .flag("--remove", "Give it its usual look back", [&] { given.remove = true; })
        .examples(
            "lcdctl glyph ♥ ..... .#.#. '#####' '#####' .###. ..#..\nlcdctl glyph U+E000 4,14,14,14,31,0,4")
        .runs([&] { run_glyph(context, given.character, given.rows, given.remove); });
}

OptionSet& add_layer_properties(OptionSet& command, client::LayerProperties& layer) {
    return command
        .option("--at", "X,Y", "Its corner, in pixels or cells (0,0)",
                [&](const std::string& text) { std::tie(layer.x, layer.y) = parse_place_option(text); })
        .option("--size", "WxH", "Default: up to the display's right and bottom edges",
                [&](const std::string& text) {
                    const draw::Size size = parse_size_option(text);
                    layer.width = size.width;
                    layer.height = size.height;
                })
        .option("--z", "N", "1 to 1000; a higher layer covers a lower one (1)",
                whole_number("--z", layer.z, 1, client::top_z))
        .flag("--transparent", "Cover only with dark pixels, or with letters", [&] { layer.opaque = false; })
        .flag("--opaque", "Cover all that is below (the default)", [&] { layer.opaque = true; })
        .one_of({"--transparent", "--opaque"})
        .flag("--hide", "Keep it, but don't show it", [&] { layer.visible = false; })
        .flag("--show", "Show it again", [&] { layer.visible = true; })
        .one_of({"--hide", "--show"})
        .option("--format", "F", "mono, gray8, rgb565 or xrgb8888 (the display's)",
                [&](const std::string& text) {
                    layer.format = parse_word(text, {"mono", "gray8", "rgb565", "xrgb8888"});
                })
        .option("--for", "SECONDS", "Remove it after that time; \"ever\" cancels that",
                [&](const std::string& text) {
                    layer.seconds = lower_case(text) == "ever"
                                        ? client::LayerProperties::for_ever
                                        : parse_real(text, "--for", 0, seconds_in_a_year);
                });
}

void add_layer_commands(CommandLine& line, Arguments& given, CommandContext& context) {
    const char* group = "Sharing a display";
    LayerOptions& layer = given.layer;
    layer.command = line.take_words_after_dashes("layer");
    add_layer_properties(
        line.add_command(group, "layer", "Make, change or remove a layer, or run a command on one")
            .required_argument("NAME", "Draw on it with -d DISPLAY.NAME", layer.name),
        layer.properties)
        .flag("--remove", "Remove it now", [&] { layer.remove = true; })
        .examples(
            "lcdctl layer clock --at 80,0 --size 48x8 && date +%T | lcdctl -d main.clock text\n"
            "lcdctl layer clock --remove\n"
            "lcdctl layer film --z 5 -- lcdctl play film.gif    # it goes when that ends")
        .runs_for_status([&] { return run_layer(context, layer); });
    line.add_command(group, "layers", "List a display's layers, the lowest first")
        .examples("lcdctl layers\nlcdctl -d front --json layers")
        .runs([&] { run_layers(context); });
    line.add_command(group, "notify", "Wake the display, and show a message over everything for a while")
        .required_argument("TEXT", "It is wrapped, and replaces an earlier message", given.message)
        .option("--for", "SECONDS", "How long it stays (5)",
                real_number("--for", given.message_seconds, 0, seconds_in_a_year))
        .examples("lcdctl notify \"Backup done\"\nlcdctl notify --for 60 \"The door is open\"")
        .runs([&] { run_notify(context, given.message, given.message_seconds); });
}

void add_button_commands(CommandLine& line, Arguments& given, CommandContext& context) {
    const char* group = "Buttons";
    MenuOptions& menu = given.menu;
    line.add_command(group, "menu", "Show a list, and print the item that is chosen with the buttons")
        .remaining_arguments("ITEM", "Without any, the lines of standard input", menu.items)
        .text("--title", "TEXT", "A line above the list", menu.title)
        .option("--timeout", "SECONDS", "Give up so long after the last press",
                real_number("--timeout", menu.timeout, 0, seconds_in_a_year))
        .option("--select", "N", "Start on this item, from 0",
                whole_number("--select", menu.select, 0, most_cells))
        .flag("--index", "Print the item's number, from 0", [&] { menu.prints_index = true; })
        .examples(
            "station=$(lcdctl menu --title Radio < stations.txt)\nlcdctl menu --title \"Shut down?\" "
            "--timeout 10 No Yes\n\nAfter back or a timeout, it prints nothing and exits with 3.")
        .runs_for_status([&] { return run_menu(context, menu); });
    line.add_command(group, "buttons", "Print a line for each press, repeat and release")
        .option("--count", "N", "End after so many lines",
                whole_number("--count", given.event_count, 0, std::numeric_limits<int>::max()))
        .examples("lcdctl buttons\nlcdctl buttons --count 1    # waits for any button")
        .runs([&] { run_buttons(context, given.event_count); });
    line.add_command(group, "press", "Act as if buttons were pressed and released, in turn")
        .remaining_arguments("NAME", "Any name; menus know up, down, left, right, enter and back",
                             given.buttons)
        .examples("lcdctl press down down enter")
        .runs([&] { run_press(context, given.buttons); });
}

void add_setting_commands(CommandLine& line, Arguments& given, CommandContext& context) {
    const auto setting = [&](const char* name, const char* description, const char* values) {
        return line.add_command("Settings (printed, if no value is given)", name, description)
            .argument("VALUE", values, given.value);
    };
    const auto with_value = [&](void (*run)(CommandContext&, const OptionalText&)) {
        return [&given, &context, run] { run(context, given.value); };
    };
    setting("contrast", "The contrast, in the chip's own steps",
            "N, +N, -N, N%, or sweep to try every safe step")
        .option("--interval", "SECONDS", "How long a sweep shows each step (0.3)",
                real_number("--interval", given.interval, 0, 60))
        .examples("lcdctl contrast 32\nlcdctl contrast -2\nlcdctl contrast sweep    # if the glass is blank")
        .runs([&] {
            const bool sweeps = lower_case(given.value.value_or("")) == "sweep";
            sweeps ? run_sweep(context, given.interval.value_or(0.3)) : run_contrast(context, given.value);
        });
    setting("power", "Whether the glass is lit", "on; off blanks; standby; save is the deepest power save")
        .examples("lcdctl power save")
        .runs(with_value(run_power));
    setting("power-save", "Short for \"power save\" and \"power on\"", "on or off")
        .examples("lcdctl power-save on")
        .runs(with_value(run_power_save));
    setting("invert", "Swap dark and blank", "on or off")
        .examples("lcdctl invert on")
        .runs(with_value(run_invert));
    setting("backlight", "The backlight", "on, off, N%, +N or -N")
        .examples("lcdctl backlight 40%")
        .runs(with_value(run_backlight));
    setting("indicator", "The static indicator, if the chip has one", "off, on, blink-fast or blink-slow")
        .examples("lcdctl indicator blink-slow")
        .runs(with_value(run_indicator));
    add_place(setting("cursor", "The cursor of a character display", "off, underline, blink or both"),
              given.text.place, "Its row, from 0", "Its column, from 0")
        .examples("lcdctl cursor blink --row 1 --column 4")
        .runs([&] { run_cursor(context, given.value, given.text.place); });
}

void add_inspection_commands(CommandLine& line, Arguments& given, CommandContext& context) {
    line.add_command("Looking", "list", "List the displays")
        .examples("lcdctl list\nlcdctl --json list")
        .runs([&] { run_list(context); });
    line.add_command("Looking", "info", "Print a display's geometry, files and settings")
        .examples("lcdctl -d front info\nlcdctl --json info | jq -r .path")
        .runs([&] { run_info(context); });
    line.add_command("Looking", "stats", "Print a display's counters")
        .examples("lcdctl --json stats")
        .runs([&] { run_stats(context); });
    SnapshotOptions& snapshot = given.snapshot;
    line.add_command("Looking", "snapshot", "Save the glass as a picture")
        .argument("FILE", "NAME.png, .pbm, .pgm or .txt; - is a PBM on standard output", snapshot.file)
        .option("--format", "F", "png, pbm, pgm or txt, whatever the name",
                [&](const std::string& text) { snapshot.format = text; })
        .option("--scale", "N", "Enlarge it so many times", whole_number("--scale", snapshot.scale, 1, 16))
        .flag("--tint", "Give a PNG the look of a lit LCD", [&] { snapshot.tint = true; })
        .examples("lcdctl snapshot glass.pbm\nlcdctl snapshot --scale 4 --tint glass.png")
        .runs([&] { run_snapshot(context, snapshot); });
    line.add_command("Looking", "watch", "Show the glass live in the terminal; without one, print one frame")
        .option("--style", "STYLE", "blocks, braille or ascii; default: the finest that fits",
                [&](const std::string& text) {
                    const std::string word = parse_word(text, {"blocks", "braille", "ascii"});
                    given.watch.style = word == "blocks"  ? TerminalStyle::blocks
                                        : word == "ascii" ? TerminalStyle::ascii
                                                          : TerminalStyle::braille;
                })
        .flag("--once", "Print one frame", [&] { given.watch.once = true; })
        .examples("lcdctl watch\nlcdctl watch --once --style ascii")
        .runs([&] { run_watch(context, given.watch); });
}

void add_setup_commands(CommandLine& line, Arguments& given, CommandContext& context) {
    const char* group = "Setting up and mending";
    line.add_command(group, "doctor",
                     "Check the configuration, the devices and the daemon, and print the wiring")
        .text("--config", "FILE", "Default: /etc/lcdfb/lcdfb.toml", given.config)
        .examples("lcdctl doctor\nsudo lcdctl doctor --config my.toml")
        .runs_for_status([&] {
            const GlobalOptions& options = context.options();
            return plugin::load<DoctorPlugin>().run(
                {.config = given.config,
                 .socket = options.socket,
                 .display = client::display_of(client::chosen_display(options.display)),
                 .json = options.json});
        });
    line.add_command(group, "setup", "Find an unknown module's contrast, mirroring and offsets")
        .examples("lcdctl setup\nlcdctl setup > found.toml")
        .runs([&] { run_setup(context); });
    line.add_command(group, "rom", "Page through the 256 codes of a character display's ROM")
        .option("--page", "N", "Start at this page (from 1); with a timer, show only this one",
                whole_number("--page", given.rom.page, 1, 256))
        .option("--interval", "SECONDS", "Turn pages by a timer, not by keys (3, without a terminal)",
                real_number("--interval", given.rom.seconds, 0, 3600))
        .examples(
            "lcdctl rom\nlcdctl rom --page 10 --interval 60\n\n"
            "Each row starts with the code of its first character, in hexadecimal.")
        .runs([&] { run_rom(context, given.rom); });
    line.add_command(group, "selftest", "Write patterns, read them back, and name a faulty data line")
        .examples("lcdctl selftest    # needs rd or rw wired, and allow_reads = true")
        .runs([&] { run_selftest(context); });
    line.add_command(group, "reinit", "Reset the chips fully, and show the picture again")
        .examples("lcdctl reinit")
        .runs([&] { run_reinit(context); });
}

}  // namespace

int run_command_line(int count, const char* const* arguments) {
    GlobalOptions options;
    CommandContext context{options};
    Arguments given;
    CommandLine line{"lcdctl", "Controls and draws on the displays of lcdfbd.", count, arguments, options};
    line.options().flag("--json", "Print results as JSON", [&] { options.json = true; });
    line.set_footer(
        "Examples:\n"
        "  lcdfbd --sim &                 # a simulated display, to try things on\n"
        "  lcdctl text \"Hello, world\"\n"
        "  lcdctl image photo.jpg\n"
        "  lcdctl watch\n\n"
        "\"lcdctl COMMAND --help\" has more. Exit status: 0 done, 1 failed, 2 wrong usage.");
    add_text_command(line, given, context);
    add_image_commands(line, given, context);
    add_layer_commands(line, given, context);
    add_button_commands(line, given, context);
    add_setting_commands(line, given, context);
    add_inspection_commands(line, given, context);
    add_setup_commands(line, given, context);
    return line.run();
}

}  // namespace lcdfb::lcdctl
