#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "commands/commands.hpp"
#include "draw/text/built_in_font.hpp"
#include "draw/text/tail.hpp"
#include "escapes.hpp"
#include "files.hpp"
#include "io/log.hpp"
#include "pixel/text.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t longest_text = 1 << 20;
constexpr std::size_t longest_marquee = 1024;
constexpr std::size_t longest_plain_text = 1024;
/// In cells a second, as the daemon's.
constexpr double usual_marquee_speed = 1 / 0.3;
constexpr int usual_font_size = 12;
/// Liquid crystal is no faster than this, and a flood of lines must not wait for the bus.
constexpr auto follow_interval = 50ms;

std::string_view as_text(std::span<const std::uint8_t> bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// Puts lines on a display: in pixels where a font or the alignment needs that, and else as the daemon's
/// text.
class TextWriter {
public:
    TextWriter(CommandContext& context, const TextOptions& options)
        : context_{context}, display_{context.display()}, options_{options} {
        const client::Info& info = display_.info();
        if (has_font() && !info.graphic()) {
            throw client::Error{
                client::ErrorKind::unsupported,
                "display " + info.name + " shows characters in its own font; leave out --font and --size"};
        }
        const bool built_in = !has_font() || lower_case(options.font.value_or("")) == "builtin";
        const auto warn = [](const std::string& text) { io::log(io::Priority::warning, text); };
        const bool smooth = info.gray_levels > 2 && info.format != "mono";
        font_ = built_in ? std::make_unique<draw::BuiltInFont>()
                         : draw::open_font(options.font.value_or(""), smooth, warn);
        font_->resize(std::max(1, options.size.value_or(usual_font_size)));
    }

    long long show(draw::TextLines lines) {
        const client::Info shape = display_.info();
        const bool aligned = options_.alignment != draw::Alignment{};
        const client::TextPlace& place = options_.place;
        const bool whole =
            !place.row && !place.column && !place.marquee && !options_.rows && !options_.follow;
        return has_font() || (shape.graphic() && aligned && whole) ? show_pixels(shape, std::move(lines))
                                                                   : show_cells(shape, std::move(lines));
    }

private:
    bool has_font() const { return options_.font || options_.size; }
    draw::Wrap wrap() const {
        return options_.wrap.value_or(options_.follow ? draw::Wrap::characters : draw::Wrap::none);
    }

    /// Wraps, and when following keeps the last lines that there is room for.
    draw::TextLines arranged(draw::TextLines lines, draw::TextMetrics& metrics, int width, int rows) const {
        lines = draw::wrapped(lines, metrics, width, wrap());
        if (options_.follow && std::ssize(lines) > rows) {
            lines.erase(lines.begin(), lines.end() - rows);
        }
        return lines;
    }

    /// How many rows from --row on are this text's. With --row alone, it has only as many as its lines.
    int own_rows(const draw::TextLines& lines, int room) const {
        const bool fills =
            options_.rows || options_.follow || options_.alignment.vertical != draw::Align::start;
        const bool placed = options_.place.row || options_.place.column;
        return placed && !fills ? std::clamp(static_cast<int>(lines.size()), 1, room) : room;
    }

    static int room_after(int start, int count, std::string_view option) {
        if (start >= count) {
            throw UsageError{fmt::format("{} {} is off the display; give 0 to {}", option, start, count - 1)};
        }
        return count - start;
    }

    int rows_in(int all) const {
        const int room = room_after(options_.place.row.value_or(0), all, "--row");
        return std::min(room, options_.rows.value_or(room));
    }

    long long show_cells(const client::Info& shape, draw::TextLines lines) {
        client::TextPlace place = options_.place;
        const int columns = room_after(place.column.value_or(0), shape.text_columns, "--column");
        const int room = rows_in(shape.text_rows);
        lines = arranged(std::move(lines), draw::cell_metrics(), columns, room);
        const draw::Size cells{columns, own_rows(lines, room)};
        std::string text;
        for (std::u32string& line : draw::pad_lines(lines, cells, options_.alignment)) {
            // With a column, the daemon overwrites only the cells that it is given.
            const bool blanks = place.column && (options_.follow || options_.rows);
            line.resize(
                blanks ? columns
                       : std::min<std::size_t>(line.size(), place.marquee ? longest_marquee : columns + 1),
                U' ');
            text += pixel::to_utf8(line) + '\n';
        }
        place.row = options_.rows ? place.row.value_or(0) : place.row;
        return display_.text(text, place);
    }

    long long show_pixels(const client::Info& shape, draw::TextLines lines) {
        if (options_.size == 0) {
            // Only its height limits a marquee.
            const int width = options_.place.marquee ? std::numeric_limits<int>::max() : shape.width;
            draw::resize_to_fit(*font_, lines, {width, shape.height}, wrap());
        }
        const int pitch = font_->height();
        const int room = rows_in(std::max(1, shape.height / pitch));
        lines = arranged(std::move(lines), *font_, shape.width, room);
        const int top = options_.place.row.value_or(0) * pitch;
        const bool band = options_.place.row || options_.rows;
        const int height = band ? std::min(own_rows(lines, room) * pitch, shape.height - top) : shape.height;
        if (const client::TextPlace& place = options_.place; place.marquee) {
            const draw::PixelMarquee::Pace pace{place.marquee_speed.value_or(usual_marquee_speed),
                                                place.marquee_pause.value_or(0)};
            return play_marquee(context_, {lines, *font_, {shape.width, height}, options_.alignment, pace},
                                shape, top);
        }
        return show_image(display_, shape,
                          draw::draw_lines(lines, *font_, {shape.width, height}, options_.alignment), {},
                          top);
    }

    CommandContext& context_;
    client::Display& display_;
    const TextOptions& options_;
    std::unique_ptr<draw::Font> font_;
};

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
    return std::string{as_text(bytes)};
}

long long follow(CommandContext& context, TextWriter& writer) {
    const client::Info& info = context.display().info();
    draw::TextTail tail{static_cast<std::size_t>(std::max(info.text_rows, info.height / 4))};
    client::OutageGuard guard = context.guard_against_outages();
    InputFile input = open_text_input();
    long long frame = 0;
    const auto show_tail = [&] { frame = writer.show(tail.lines()); };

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
        tail.feed(as_text(std::span{chunk}.first(count)));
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
    if (text && text->size() <= longest_plain_text && needs_no_layout(options)) {
        std::string lines;
        for (const std::u32string& line : pixel::decode_lines(*text)) {
            lines += pixel::to_utf8(line) + '\n';
        }
        return context.report_frame(context.lazy_display().text(lines));
    }
    TextWriter writer{context, options};
    context.report_frame(options.follow ? follow(context, writer)
                                        : writer.show(pixel::decode_lines(text ? *text : read_text())));
}

}  // namespace lcdfb::lcdctl
