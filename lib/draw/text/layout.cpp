#include "draw/text/layout.hpp"

#include <algorithm>

#include "draw/text/script.hpp"

namespace lcdfb::draw {
namespace {

constexpr int smallest_legible_size = 6;

/// No script's clusters or words are longer, and a line need not be searched further for their end.
constexpr std::size_t longest_cluster = 32;

/// How many characters from the start of the line fit. Letters change with their neighbours, so their widths
/// can't be added up one by one.
std::size_t count_fitting(std::u32string_view line, TextMetrics& metrics, int width) {
    const auto fits = [&](std::size_t count) { return metrics.width(line.substr(0, count)) <= width; };
    std::size_t good = 0;
    std::size_t bad = std::min(longest_cluster, line.size());
    for (; fits(bad); bad = std::min(2 * bad, line.size())) {
        if (good = bad; good == line.size()) {
            return good;
        }
    }
    while (bad - good > 1) {
        const std::size_t middle = (good + bad) / 2;
        (fits(middle) ? good : bad) = middle;
    }
    return good;
}

/// The last place up to `count` at which the line may be cut, or else the first after it.
std::size_t whole_clusters(std::u32string_view line, std::size_t count) {
    std::size_t end = count;
    while (!starts_cluster(line, end)) {
        --end;
    }
    while (end == 0 || (end < count + longest_cluster && !starts_cluster(line, end))) {
        ++end;
    }
    return end;
}

std::u32string_view trimmed_end(std::u32string_view line) {
    return line.substr(0, line.find_last_not_of(U' ') + 1);
}

/// Up to the end of the first word that does not fit. A line may be far longer than that.
std::u32string_view visible_part(std::u32string_view line, TextMetrics& metrics, int width) {
    const std::size_t count = count_fitting(line, metrics, width);
    line = line.substr(0, count + longest_cluster);
    return line.substr(0, line.find(U' ', count + 1));
}

/// Where the pen starts, so that no ink leaves the box. A line that is too long shows its beginning.
int pen_start(std::u32string_view line, TextMetrics& metrics, int width, Align align) {
    const std::u32string_view visible = visible_part(line, metrics, width);
    const Extent room = metrics.extent(visible);
    const int rightmost = width - room.advance - room.right;
    if (room.width() > width && starts_right_to_left(visible)) {
        return rightmost;
    }
    return std::max(room.left, std::min(aligned(align, room.advance, width), rightmost));
}

/// Where the first line's top is, so that accents and descenders stay in the box if there is room.
int block_top(std::span<const std::u32string> lines, TextMetrics& metrics, const Rect& box, Align align) {
    const int height = static_cast<int>(lines.size()) * metrics.height();
    const int above = metrics.extent(visible_part(lines.front(), metrics, box.width)).above;
    const int below = metrics.extent(visible_part(lines.back(), metrics, box.width)).below;
    const int top = aligned(align, height, box.height);
    if (above + height + below > box.height) {
        return lines.size() > 1 ? std::max(top, above) : top;
    }
    // Text that is larger than its box stays where it is.
    const int lowest = height > box.height && below <= 0 ? top : box.height - height - below;
    return std::max(above, std::min(top, lowest));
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
                                            Wrap wrap, std::size_t most) {
    if (wrap == Wrap::none) {
        return {line};
    }
    std::vector<std::u32string_view> result;
    do {
        std::size_t count = whole_clusters(line, count_fitting(line, metrics, width));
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
    } while (!line.empty() && result.size() < most);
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

TextLines wrapped_paragraphs(const TextLines& lines, TextMetrics& metrics, int width, Wrap wrap,
                             std::size_t most) {
    TextLines result;
    for (auto line = lines.begin(); line != lines.end() && result.size() < most; ++line) {
        const bool right_to_left = starts_right_to_left(*line);
        for (const std::u32string_view part : break_line(*line, metrics, width, wrap, most - result.size())) {
            result.emplace_back(starts_right_to_left(part) == right_to_left ? 0 : 1,
                                direction_mark(right_to_left));
            result.back() += part;
        }
    }
    return result;
}

std::vector<PlacedLine> lay_out(const TextLines& lines, TextMetrics& metrics, const Rect& box,
                                Alignment alignment) {
    const int count = static_cast<int>(std::min<std::size_t>(lines.size(), box.height));
    std::vector<PlacedLine> placed;
    int y = count == 0 ? 0 : block_top(std::span{lines}.first(count), metrics, box, alignment.vertical);
    for (int index = 0; index < count && y < box.height; ++index, y += metrics.height()) {
        const int x = pen_start(lines[index], metrics, box.width, alignment.horizontal);
        placed.push_back({lines[index], box.x + x, box.y + y});
    }
    return placed;
}

void draw_lines(Image& image, const Rect& box, const TextLines& lines, Font& font, Alignment alignment) {
    for (const PlacedLine& line : lay_out(lines, font, box, alignment)) {
        const int room = starts_right_to_left(line.text) ? box.width : image.width - box.x;
        font.draw(image, line.x, line.y, visible_part(line.text, font, room));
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
        rows[line.y].assign(std::max(line.x, 0), U' ').append(line.text);
    }
    return rows;
}

void resize_to_fit(Font& font, const TextLines& lines, Size size, Wrap wrap) {
    const auto fits = [&](int pixels) {
        font.resize(pixels);
        const auto unbroken = [&](const std::u32string& line) {
            return fits_whole(line, font, size.width, wrap);
        };
        const std::size_t room = size.height / font.height();
        const TextLines rows = wrapped_paragraphs(lines, font, size.width, wrap, room + 1);
        if (rows.size() > room || !std::all_of(lines.begin(), lines.end(), unbroken)) {
            return false;
        }
        return rows.empty() || font.extent(rows.front()).above + std::ssize(rows) * font.height() +
                                       font.extent(rows.back()).below <=
                                   size.height;
    };
    int good = smallest_legible_size;
    for (int bad = size.height + 1; bad - good > 1;) {
        const int middle = (good + bad) / 2;
        (fits(middle) ? good : bad) = middle;
    }
    font.resize(good);
}

}  // namespace lcdfb::draw
