#include "draw/text/layout.hpp"

#include <algorithm>

namespace lcdfb::draw {
namespace {

constexpr int smallest_legible_size = 6;

/// How many characters from the start of the line fit.
std::size_t count_fitting(std::u32string_view line, TextMetrics& metrics, int width) {
    std::size_t count = 0;
    for (; count < line.size(); ++count) {
        width -= metrics.advance(count == 0 ? 0 : line[count - 1], line[count]);
        if (width < 0) {
            break;
        }
    }
    return count;
}

std::u32string_view trimmed_end(std::u32string_view line) {
    return line.substr(0, line.find_last_not_of(U' ') + 1);
}

/// Up to and including the first character that does not fit. A line may be far longer than that.
std::u32string_view visible_part(std::u32string_view line, TextMetrics& metrics, int width) {
    return line.substr(0, count_fitting(line, metrics, width) + 1);
}

bool fits_whole(std::u32string_view line, TextMetrics& metrics, int width, Wrap wrap) {
    while (!line.empty()) {
        const std::u32string_view piece = wrap == Wrap::words ? line.substr(0, line.find(U' ')) : line;
        if (wrap != Wrap::characters && count_fitting(piece, metrics, width) < piece.size()) {
            return false;
        }
        line.remove_prefix(std::min(piece.size() + 1, line.size()));
    }
    return true;
}

}  // namespace

int aligned(Align align, int length, int room) {
    const int spare = std::max(room - length, 0);
    return align == Align::start ? 0 : align == Align::centre ? spare / 2 : spare;
}

std::vector<std::u32string_view> break_line(std::u32string_view line, TextMetrics& metrics, int width,
                                            Wrap wrap) {
    if (wrap == Wrap::none) {
        return {line};
    }
    std::vector<std::u32string_view> result;
    do {
        std::size_t count = std::max<std::size_t>(count_fitting(line, metrics, width), 1);
        if (wrap == Wrap::words && count < line.size()) {
            const std::size_t blank = line.rfind(U' ', count);
            count = blank != std::u32string_view::npos && !trimmed_end(line.substr(0, blank)).empty() ? blank
                                                                                                      : count;
            result.emplace_back(trimmed_end(line.substr(0, count)));
            count = line.find_first_not_of(U' ', count);
        } else {
            result.emplace_back(line.substr(0, count));
        }
        line.remove_prefix(std::min(count, line.size()));
    } while (!line.empty());
    return result;
}

TextLines wrapped(const TextLines& lines, TextMetrics& metrics, int width, Wrap wrap) {
    TextLines result;
    for (const std::u32string& line : lines) {
        for (const std::u32string_view part : break_line(line, metrics, width, wrap)) {
            result.emplace_back(part);
        }
    }
    return result;
}

std::vector<PlacedLine> lay_out(const TextLines& lines, TextMetrics& metrics, const Rect& box,
                                Alignment alignment) {
    const int count = static_cast<int>(std::min<std::size_t>(lines.size(), box.height));
    std::vector<PlacedLine> placed;
    int y = aligned(alignment.vertical, count * metrics.height(), box.height);
    for (int index = 0; index < count && y < box.height; ++index, y += metrics.height()) {
        const int width = metrics.width(visible_part(lines[index], metrics, box.width));
        placed.push_back({lines[index], box.x + aligned(alignment.horizontal, width, box.width), box.y + y});
    }
    return placed;
}

void draw_lines(Image& image, const Rect& box, const TextLines& lines, Font& font, Alignment alignment) {
    for (const PlacedLine& line : lay_out(lines, font, box, alignment)) {
        font.draw(image, line.x, line.y, visible_part(line.text, font, image.width - box.x));
    }
}

Image draw_lines(const TextLines& lines, Font& font, Size size, Alignment alignment) {
    Image image{size};
    draw_lines(image, {0, 0, size.width, size.height}, lines, font, alignment);
    return image;
}

TextLines pad_lines(const TextLines& lines, Size cells, Alignment alignment) {
    TextLines rows(cells.height);
    for (const PlacedLine& line :
         lay_out(lines, cell_metrics(), {0, 0, cells.width, cells.height}, alignment)) {
        rows[line.y].assign(line.x, U' ').append(line.text);
    }
    return rows;
}

void resize_to_fit(Font& font, const TextLines& lines, Size size, Wrap wrap) {
    const auto fits = [&](int pixels) {
        font.resize(pixels);
        const auto unbroken = [&](const std::u32string& line) {
            return fits_whole(line, font, size.width, wrap);
        };
        return std::all_of(lines.begin(), lines.end(), unbroken) &&
               std::ssize(wrapped(lines, font, size.width, wrap)) <= size.height / font.height();
    };
    int good = smallest_legible_size;
    for (int bad = size.height + 1; bad - good > 1;) {
        const int middle = (good + bad) / 2;
        (fits(middle) ? good : bad) = middle;
    }
    font.resize(good);
}

}  // namespace lcdfb::draw
