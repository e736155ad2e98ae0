#include "commands/text_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "draw/text/direction.hpp"
#include "draw/text/fallback_font.hpp"
#include "draw/text/script.hpp"
#include "io/log.hpp"
#include "missing_characters.hpp"
#include "pixel/accents.hpp"
#include "pixel/text.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

constexpr std::size_t longest_marquee = 1024;
/// In cells a second, as the daemon's.
constexpr double usual_marquee_speed = 1 / 0.3;
constexpr int usual_font_size = 12;

void warn_of_fonts(const std::string& text) {
    if (!text.empty()) {
        io::log(io::Priority::warning, text);
    }
}

/// Text without --font must show even where the plugin is missing.
std::unique_ptr<draw::Font> open_usual_font(bool smooth) {
    try {
        return draw::open_font("", smooth, warn_of_fonts);
    } catch (const std::runtime_error& error) {
        warn_of_fonts(error.what());
        return nullptr;
    }
}

/// A right-to-left line is cut before it is turned, because its end is at the left.
std::u32string first_cells(const std::u32string& line, int count) {
    if (!draw::has_right_to_left(line)) {
        return draw::visual_cells(line);
    }
    return draw::visual_cells(
        draw::break_line(line, draw::cell_metrics(), count, draw::Wrap::characters, 1).front());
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
        const bool smooth = info.gray_levels > 2 && info.format != "mono";
        if (!has_font() && !options.place.column && !options.place.marquee) {
            auto font = std::make_unique<draw::FallbackFont>([=] { return open_usual_font(smooth); });
            fallback_ = font.get();
            font_ = std::move(font);
        } else if (built_in) {
            font_ = std::make_unique<draw::FallbackFont>();
            source_ = has_font() ? Source::built_in_font : Source::daemon;
        } else {
            font_ = draw::open_font(options.font.value_or(""), smooth, warn_of_fonts);
            source_ =
                draw::names_a_font_file(options.font.value_or("")) ? Source::font_file : Source::named_font;
        }
        font_->resize(std::max(1, options.size.value_or(usual_font_size)));
    }

    long long show(draw::TextLines lines) {
        const client::Info shape = display_.info();
        const bool aligned = options_.alignment != draw::Alignment{};
        const client::TextPlace& place = options_.place;
        const bool whole =
            !place.row && !place.column && !place.marquee && !options_.rows && !options_.follow;
        warn_if_unshaped(lines);
        const bool in_pixels =
            has_font() || (shape.graphic() && ((aligned && whole) || falls_back(shape, lines)));
        return in_pixels ? show_pixels(shape, std::move(lines)) : show_cells(shape, std::move(lines));
    }

private:
    using Source = MissingCharacters::Source;

    bool has_font() const { return options_.font || options_.size; }
    draw::Wrap wrap() const {
        return options_.wrap.value_or(options_.follow ? draw::Wrap::characters : draw::Wrap::none);
    }

    /// Wraps, and when following keeps the last lines that there is room for.
    draw::TextLines arranged(draw::TextLines lines, draw::TextMetrics& metrics, int width, int rows) const {
        lines =
            draw::wrapped_paragraphs(lines, metrics, width, wrap(), options_.follow ? SIZE_MAX : rows + 1);
        if (options_.follow && std::ssize(lines) > rows) {
            lines.erase(lines.begin(), lines.end() - rows);
        }
        return lines;
    }

    /// Whether an installed font supplies a part of the lines that will show.
    bool falls_back(const client::Info& shape, const draw::TextLines& lines) const {
        if (fallback_ == nullptr) {
            return false;
        }
        const draw::TextLines rows =
            arranged(lines, draw::cell_metrics(), shape.text_columns, rows_in(shape.text_rows));
        return std::any_of(rows.begin(), rows.end(), [&](auto& row) { return fallback_->falls_back(row); });
    }

    /// Few scripts can be read at 8 pixels, so their lines take two rows each if the text has those to spare.
    bool suits_double_height(const client::Info& shape, const draw::TextLines& lines) {
        const auto is_intricate = [&](char32_t one) {
            return (one >= 0x2E80 || draw::needs_shaping({&one, 1})) && fallback_->falls_back({&one, 1});
        };
        if (options_.follow || (options_.place.row && !options_.rows)) {
            return false;
        }
        const int room = rows_in(shape.text_rows) / 2;
        fallback_->set_double_height(true);
        const draw::TextLines rows = arranged(lines, *font_, shape.width, room);
        bool helps = false;
        for (const std::u32string& row : rows) {
            if (row.size() > longest_plain_text || font_->width(row) > shape.width) {
                return false;
            }
            helps = helps || std::any_of(row.begin(), row.end(), is_intricate);
        }
        return helps && std::ssize(rows) <= room;
    }

    void warn_if_unshaped(const draw::TextLines& lines) {
        const auto is_complex = [&](const std::u32string& line) {
            return draw::has_right_to_left(line) || (has_font() && draw::needs_shaping(line));
        };
        if (!warned_of_shaping_ && std::any_of(lines.begin(), lines.end(), is_complex) &&
            draw::shaping_plugin() == nullptr) {
            warned_of_shaping_ = true;
            warn_of_fonts(
                "this lcdctl was built without shaping, so letters are neither joined nor reordered; "
                "build with -Dshaping=enabled");
        }
    }

    void warn_of_missing(const draw::TextLines& lines) {
        warn_of_fonts(missing_.warning(lines, *font_, source_, options_.font.value_or("")));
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
        if (!shape.graphic() && (wrap() != draw::Wrap::none || options_.alignment != draw::Alignment{})) {
            // The daemon would do so after the cells have been counted.
            for (std::u32string& line : lines) {
                line = pixel::split_voiced_kana(line);
            }
        }
        lines = arranged(std::move(lines), draw::cell_metrics(), columns, room);
        if (shape.graphic()) {
            warn_of_missing(lines);
        }
        for (std::u32string& line : lines) {
            line = first_cells(line, place.marquee ? static_cast<int>(longest_marquee) : columns);
        }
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
        if (fallback_ != nullptr) {
            fallback_->set_double_height(suits_double_height(shape, lines));
        }
        const int pitch = fallback_ != nullptr ? pixel::font_height : font_->height();
        const int room = rows_in(std::max(1, shape.height / pitch));
        lines = arranged(std::move(lines), *font_, shape.width, room);
        warn_of_missing(lines);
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
    /// The same font, if installed fonts may supply what the built-in one lacks.
    draw::FallbackFont* fallback_ = nullptr;
    Source source_ = Source::built_in_or_installed;
    MissingCharacters missing_;
    bool warned_of_shaping_ = false;
};

}  // namespace

WriteText make_text_writer(CommandContext& context, const TextOptions& options) {
    return [writer = std::make_shared<TextWriter>(context, options)](draw::TextLines lines) {
        return writer->show(std::move(lines));
    };
}

}  // namespace lcdfb::lcdctl
