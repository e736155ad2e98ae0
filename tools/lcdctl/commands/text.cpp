#include <algorithm>
#include <array>

#include "commands/commands.hpp"
#include "commands/text_writer.hpp"
#include "draw/text/built_in_font.hpp"
#include "draw/text/script.hpp"
#include "draw/text/tail.hpp"
#include "escapes.hpp"
#include "files.hpp"
#include "io/files.hpp"
#include "io/log.hpp"
#include "pixel/text.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t longest_text = 1 << 20;
/// Liquid crystal is no faster than this, and a flood of lines must not wait for the bus.
constexpr auto follow_interval = 50ms;

/// Whether the daemon can show the lines as they are, on any display.
bool suits_the_daemon(const draw::TextLines& lines) {
    draw::BuiltInFont font;
    return std::all_of(lines.begin(), lines.end(), [&](const std::u32string& line) {
        return !draw::has_right_to_left(line) &&
               std::all_of(line.begin(), line.end(), [&](char32_t one) { return font.has(one); });
    });
}

void check(const OptionalText& text, const TextOptions& options) {
    const auto fail_if = [](bool wrong, const char* message) {
        if (wrong) {
            throw UsageError{message};
        }
    };
    const client::TextPlace& place = options.place;
    fail_if(options.follow && text, "--follow reads standard input; leave out the text");
    fail_if((options.font || options.size) && place.column,
            "--column works only in the daemon's own font; leave out --font and --size");
    fail_if((place.marquee_speed || place.marquee_pause) && !place.marquee,
            "--speed and --pause are for a marquee; add --marquee");
    fail_if(options.follow && options.escapes, "--follow shows its input as it is; leave out --escapes");
    fail_if(place.marquee && (options.follow || options.wrap.value_or(draw::Wrap::none) != draw::Wrap::none),
            "a marquee scrolls one long line; leave out --wrap and --follow");
    fail_if(options.size == 0 && (place.row || options.rows || options.follow),
            "--size fit takes the whole display for one text; give a size in pixels");
}

bool needs_no_layout(const TextOptions& options) {
    const client::TextPlace& place = options.place;
    return !place.row && !place.column && !place.marquee && !options.rows && !options.font && !options.size &&
           !options.wrap && options.alignment == draw::Alignment{};
}

InputFile open_text_input() {
    InputFile input{"-"};
    if (input.is_terminal()) {
        io::log(io::Priority::info, "type the text, and end it with Ctrl-D");
    }
    return input;
}

std::string read_text() {
    std::vector<std::uint8_t> bytes;
    if (!open_text_input().read_rest(bytes, longest_text)) {
        throw std::runtime_error{"standard input has more than 1 MiB of text; use --follow to show its end"};
    }
    return std::string{io::as_text(bytes)};
}

long long follow(CommandContext& context, const WriteText& write) {
    const client::Info& info = context.display().info();
    draw::TextTail tail{static_cast<std::size_t>(std::max(info.text_rows, info.height / 4))};
    client::OutageGuard guard = context.guard_against_outages();
    InputFile input = open_text_input();
    long long frame = 0;
    const auto show_tail = [&] { frame = write(tail.lines()); };

    std::array<std::uint8_t, 65536> chunk;
    auto due = std::chrono::steady_clock::now();
    bool stale = true;
    while (true) {
        if (stale && std::chrono::steady_clock::now() >= due) {
            stale = !guard.attempt(show_tail);
            context.warn_if_covered();
            due = std::chrono::steady_clock::now() + follow_interval;
        }
        if (stale && !input.ready(follow_interval)) {
            continue;
        }
        const std::size_t count = input.read_some(chunk);
        if (count == 0) {
            break;
        }
        tail.feed(io::as_text(std::span{chunk}.first(count)));
        stale = true;
    }
    tail.finish();
    guard.attempt_for(last_frame_wait, show_tail);
    return frame;
}

}  // namespace

void run_text(CommandContext& context, const OptionalText& given, const TextOptions& options) {
    check(given, options);
    const OptionalText text = options.escapes ? expand_escapes(given ? *given : read_text()) : given;
    // The daemon cuts such a text to the glass itself, which saves asking for the display's size.
    if (text && text->size() <= longest_plain_text && needs_no_layout(options) &&
        suits_the_daemon(pixel::decode_lines_with_marks(*text))) {
        std::string lines;
        for (const std::u32string& line : pixel::decode_lines(*text)) {
            lines += pixel::to_utf8(line) + '\n';
        }
        return context.report_frame(context.lazy_display().text(lines));
    }
    const WriteText write = make_text_writer(context, options);
    context.report_frame(options.follow ? follow(context, write)
                                        : write(pixel::decode_lines_with_marks(text ? *text : read_text())));
}

}  // namespace lcdfb::lcdctl
