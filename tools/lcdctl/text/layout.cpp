#include "text/layout.hpp"

#include <algorithm>

namespace lcdfb::lcdctl {
namespace {

constexpr int smallest_legible_size = 6;

/// How many characters from the start of the line fit.
std::size_t fitting(std::u32string_view line, Face& face, int width) {
    std::size_t count = 0;
    for (; count < line.size(); ++count) {
        width -= face.advance(count == 0 ? 0 : line[count - 1], line[count]);
        if (width < 0) {
            break;
        }
    }
    return count;
}

std::u32string_view trimmed_end(std::u32string_view line) {
    return line.substr(0, line.find_last_not_of(U' ') + 1);
}

void wrap_line(std::u32string_view line, Face& face, int width, Wrap wrap, Lines& result) {
    do {
        std::size_t count = std::max<std::size_t>(fitting(line, face, width), 1);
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
}

bool fits_whole(std::u32string_view line, Face& face, int width, Wrap wrap) {
    while (!line.empty()) {
        const std::u32string_view piece = wrap == Wrap::words ? line.substr(0, line.find(U' ')) : line;
        if (wrap != Wrap::characters && fitting(piece, face, width) < piece.size()) {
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

Lines wrapped(const Lines& lines, Face& face, int width, Wrap wrap) {
    if (wrap == Wrap::none) {
        return lines;
    }
    Lines result;
    for (const std::u32string& line : lines) {
        wrap_line(line, face, width, wrap, result);
    }
    return result;
}

Picture draw_lines(const Lines& lines, Face& face, Size size, Alignment alignment) {
    Picture picture{size};
    const int count = static_cast<int>(std::min<std::size_t>(lines.size(), size.height));
    int y = aligned(alignment.vertical, count * face.height(), size.height);
    for (int index = 0; index < count && y < size.height; ++index, y += face.height()) {
        const std::u32string_view line = lines[index];
        const std::u32string_view shown = line.substr(0, fitting(line, face, size.width) + 1);
        face.draw(picture, aligned(alignment.horizontal, face.width(shown), size.width), y, shown);
    }
    return picture;
}

Lines pad_lines(Lines lines, Size cells, Alignment alignment) {
    lines.resize(std::min<std::size_t>(lines.size(), cells.height));
    for (std::u32string& line : lines) {
        line.insert(0, aligned(alignment.horizontal, static_cast<int>(line.size()), cells.width), U' ');
    }
    lines.insert(lines.begin(), aligned(alignment.vertical, static_cast<int>(lines.size()), cells.height),
                 {});
    lines.resize(cells.height);
    return lines;
}

void resize_to_fit(Face& face, const Lines& lines, Size size, Wrap wrap) {
    const auto fits = [&](int pixels) {
        face.resize(pixels);
        const auto whole = [&](const std::u32string& line) {
            return fits_whole(line, face, size.width, wrap);
        };
        return std::all_of(lines.begin(), lines.end(), whole) &&
               std::ssize(wrapped(lines, face, size.width, wrap)) <= size.height / face.height();
    };
    int good = smallest_legible_size;
    for (int bad = size.height + 1; bad - good > 1;) {
        const int middle = (good + bad) / 2;
        (fits(middle) ? good : bad) = middle;
    }
    face.resize(good);
}

}  // namespace lcdfb::lcdctl
