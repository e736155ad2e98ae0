#include <fmt/format.h>
#include <sys/ioctl.h>

#include <cstdlib>

#include "commands/commands.hpp"
#include "draw/formats/writer.hpp"
#include "files.hpp"
#include "io/log.hpp"
#include "keyboard.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

using namespace std::chrono_literals;
using TerminalLines = std::vector<std::string>;

constexpr draw::Size any_size{10000, 10000};

bool prints_to_terminal() {
    const char* kind = std::getenv("TERM");
    return ::isatty(STDOUT_FILENO) != 0 && (kind == nullptr || std::string_view{kind} != "dumb");
}

draw::Size terminal_size() {
    winsize size{};
    const bool known = ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col >= 8 && size.ws_row >= 6;
    return known ? draw::Size{size.ws_col, size.ws_row} : draw::Size{80, 24};
}

bool fits(draw::Size size, draw::Size room) {
    return size.width <= room.width && size.height <= room.height;
}

/// The glass for a terminal with `room` characters: the finest style that fits, and reduced if none does.
TerminalLines draw_glass(const client::Snapshot& snapshot, const client::Info& info,
                         const WatchOptions& options, draw::Size room) {
    draw::Image image = image_of(snapshot);
    TerminalLines text;
    if (!snapshot.lines.empty()) {
        for (const std::string& line : snapshot.lines) {
            text.push_back(fmt::format("{:{}}", io::printable(line), info.columns));
        }
        text = boxed(std::move(text), info.columns, options.style.value_or(TerminalStyle::blocks));
        room.height -= static_cast<int>(text.size());
    }
    const TerminalStyle style = options.style.value_or(
        fits(size_in_characters(image.size(), TerminalStyle::blocks), room) ? TerminalStyle::blocks
                                                                            : TerminalStyle::braille);
    if (!fits(size_in_characters(image.size(), style), room)) {
        if (!text.empty()) {
            return text;
        }
        draw::Size smaller = image.size();
        for (int divisor = 2; !fits(size_in_characters(smaller, style), room); ++divisor) {
            smaller = {std::max(1, image.width / divisor), std::max(1, image.height / divisor)};
        }
        // Darkened, so that thin lines survive.
        image = draw::fit_image({image, image.size()}, {.scaling = draw::Scaling::stretch, .gamma = 0.7},
                                smaller);
    }
    const char* plain = std::getenv("NO_COLOR");
    const TerminalColours palette = !prints_to_terminal() || (plain != nullptr && *plain != 0)
                                        ? TerminalColours::none
                                    : info.emissive ? TerminalColours::oled
                                                    : TerminalColours::lcd;
    TerminalLines lines = to_terminal_lines(image, style, palette);
    lines.insert(lines.end(), text.begin(), text.end());
    return lines;
}

std::string status_of(client::Display& display) {
    const client::Info& info = display.info();
    const client::Settings now = display.get();
    std::string status = fmt::format("{}: {}, power {}", info.name, info.chip, now.power.value_or("on"));
    status += now.contrast ? fmt::format(", contrast {}", *now.contrast) : "";
    status += now.backlight ? fmt::format(", backlight {}%", *now.backlight) : "";
    return status + "; q quits; arrows, Enter and Backspace are buttons";
}

/// The terminal's alternate buffer, without a cursor and without wrapping.
class AlternateBuffer {
public:
    AlternateBuffer() { print("\x1b[?1049h\x1b[?25l\x1b[?7l"); }
    AlternateBuffer(const AlternateBuffer&) = delete;
    AlternateBuffer& operator=(const AlternateBuffer&) = delete;
    ~AlternateBuffer() {
        std::fputs("\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l", stdout);
        std::fflush(stdout);
    }

    /// Sends only the lines that changed, which matters over a serial console.
    void show(TerminalLines lines, draw::Size size) {
        std::string update = size == size_ ? "" : "\x1b[2J";
        shown_.resize(size == size_ ? std::max(shown_.size(), lines.size()) : 0);
        lines.resize(std::max(shown_.size(), lines.size()));
        shown_.resize(lines.size());
        for (std::size_t row = 0; row < lines.size(); ++row) {
            if (lines[row] != shown_[row]) {
                update += fmt::format("\x1b[{}H\x1b[K{}", row + 1, lines[row]);
            }
        }
        print(update);
        shown_ = std::move(lines);
        size_ = size;
    }

private:
    TerminalLines shown_;
    draw::Size size_;
};

const char* button_of(int pressed) {
    constexpr int delete_key = 0x7F;
    for (const auto& [key, button] : {std::pair<int, const char*>{keystroke::up, "up"},
                                      {keystroke::down, "down"},
                                      {keystroke::left, "left"},
                                      {keystroke::right, "right"},
                                      {keystroke::enter, "enter"},
                                      {'\r', "enter"},
                                      {'\b', "back"},
                                      {delete_key, "back"}}) {
        if (key == pressed) {
            return button;
        }
    }
    return nullptr;
}

void watch_live(CommandContext& context, const WatchOptions& options) {
    client::Display& display = context.display();
    client::Connection& connection = context.connection();
    display.subscribe();
    connection.set_restart_wait(0ms);
    const auto describe = [](const std::exception& failure) {
        return client::describe_temporary(failure, "waiting for the daemon; q quits");
    };
    client::OutageGuard guard{{.describe = describe, .warn = client::OutagePolicy::Warn::never}};
    Keyboard keyboard{Keyboard::Source::terminal_only};
    AlternateBuffer terminal;
    const auto press_or_quit = [&](int pressed) {
        if (const char* button = button_of(pressed)) {
            guard.attempt([&] { display.press(button); });
        }
        return pressed == keystroke::quit || pressed == keystroke::end_of_input;
    };
    TerminalLines glass;
    // The first wait bounds the frame rate. The second times out for what changes with no event, as a blink
    // does.
    do {
        while (connection.next_event(0ms)) {
        }
        const draw::Size size = terminal_size();
        std::string status;
        guard.attempt([&] {
            const client::Snapshot snapshot = display.snapshot();
            glass = draw_glass(snapshot, display.info(), options, {size.width, size.height - 1});
            status = status_of(display);
        });
        TerminalLines lines = glass;
        lines.push_back(io::printable(guard.failure().value_or(status).substr(0, size.width)));
        terminal.show(std::move(lines), size);
    } while (!press_or_quit(keyboard.wait(30ms)) &&
             !press_or_quit(keyboard.wait(400ms, connection.descriptor())));
}

std::string format_for(const std::string& file, const OptionalText& chosen) {
    if (chosen || file == "-") {
        return parse_word(chosen.value_or("pbm"), {"png", "pbm", "pgm", "txt"});
    }
    for (const char* format : {"png", "pbm", "pgm", "txt"}) {
        if (lower_case(file).ends_with(fmt::format(".{}", format))) {
            return format;
        }
    }
    throw UsageError{"can't tell a format from the name " + file +
                     "; end it in .png, .pbm, .pgm or .txt, or give --format"};
}

std::string joined(const TerminalLines& lines) {
    return fmt::format("{}\n", fmt::join(lines, "\n"));
}

}  // namespace

void run_snapshot(CommandContext& context, const SnapshotOptions& options) {
    if (!options.file && !options.format) {
        return run_watch(context, {.once = true});
    }
    const std::string file = options.file.value_or("-");
    const std::string format = format_for(file, options.format);
    const client::Snapshot snapshot = context.display().snapshot();
    const draw::Image image =
        draw::enlarged(image_of(snapshot), options.scale, options.tint && options.scale >= 3);
    if (format == "txt") {
        write_output(file, joined(snapshot.lines.empty()
                                      ? to_terminal_lines(image, TerminalStyle::blocks, TerminalColours::none)
                                      : snapshot.lines));
    } else {
        const bool emissive = context.display().info().emissive;
        const draw::Image seen = emissive ? draw::negative(image) : image;
        write_output(file, format == "png"   ? draw::to_png(seen, options.tint && !emissive)
                           : format == "pgm" ? draw::to_pgm(seen)
                                             : draw::to_pbm(seen));
    }
    if (context.json() && file != "-") {
        print(fmt::format("{{\"format\":\"{}\",\"height\":{},\"width\":{}}}\n", format, image.height,
                          image.width));
    }
}

void run_watch(CommandContext& context, const WatchOptions& options) {
    if (context.json()) {
        return print_result(context.lazy_display(), "snapshot");
    }
    if (prints_to_terminal() && !options.once) {
        return watch_live(context, options);
    }
    const client::Snapshot snapshot = context.display().snapshot();
    const draw::Size room{prints_to_terminal() ? terminal_size().width : any_size.width, any_size.height};
    print(joined(draw_glass(snapshot, context.display().info(), options, room)));
}

}  // namespace lcdfb::lcdctl
