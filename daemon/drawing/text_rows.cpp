#include "drawing/text_rows.hpp"

#include <algorithm>
#include <utility>

#include "pixel/accents.hpp"
#include "pixel/text.hpp"

namespace lcdfb::daemon {
namespace {

// Between a marquee's end and its start coming round again.
constexpr std::u32string_view gap = U"   ";

}  // namespace

TextRows::TextRows(const chip::CharacterGrid& grid, std::function<bool(char32_t)> has_glyph)
    : columns_(grid.columns),
      splits_voiced_kana_{grid.splits_voiced_kana},
      has_glyph_{std::move(has_glyph)},
      rows_(grid.rows) {}

std::vector<TextRows::CellRange> TextRows::apply(const TextEdit& edit) {
    const int first = edit.row.value_or(0);
    auto lines = pixel::decode_lines(edit.text);
    lines.resize(edit.replaces_all() ? rows_.size()
                                     : std::clamp<std::size_t>(lines.size(), 1, count() - first));
    std::vector<CellRange> touched;
    touched.reserve(lines.size());
    for (const std::u32string& line : lines) {
        touched.push_back(put(first + static_cast<int>(touched.size()),
                              splits_voiced_kana_ ? pixel::split_voiced_kana(line, has_glyph_) : line, edit));
    }
    return touched;
}

TextRows::CellRange TextRows::put(int row, const std::u32string& line, const TextEdit& edit) {
    Row& target = rows_[row];
    const int column = edit.column.value_or(0);
    const bool to_the_end = !edit.column || edit.marquee;
    std::u32string result = target.line;
    result.resize(std::max<std::size_t>(result.size(), column), U' ');
    result.replace(column, to_the_end ? result.size() : line.size(), line);
    result.resize(std::min(result.size(), longest_line));

    // A label to the left of a marquee leaves it running, and so does the same text sent again.
    const int length = static_cast<int>(std::min(line.size(), columns_ - column));
    const bool is_label = !to_the_end && column + length <= target.scrolls_from.value_or(-1);
    const bool is_repeat = edit.marquee && result == target.line && target.scrolls_from == column;
    const bool was_scrolling = target.scrolls_from.has_value();
    target.line = std::move(result);
    if (is_repeat && std::exchange(target.pace, edit.pace) != edit.pace) {
        target.step_at = io::Time::max();
    }
    if (is_label || is_repeat) {
        return {.row = row, .column = column, .length = is_label ? std::optional{length} : std::nullopt};
    }
    set_marquee(row, edit.marquee ? std::optional{column} : std::nullopt, edit.pace);
    if (was_scrolling) {
        return {.row = row};
    }
    return {.row = row, .column = column, .length = to_the_end ? std::nullopt : std::optional{length}};
}

std::u32string TextRows::visible(int row) const {
    const Row& source = rows_[row];
    std::u32string cells = source.line;
    if (source.scrolls_from) {
        cells += gap;
        const auto start = cells.begin() + *source.scrolls_from;
        std::rotate(start, start + static_cast<std::ptrdiff_t>(source.offset), cells.end());
    }
    cells.resize(columns_, U' ');
    return cells;
}

std::string TextRows::to_text() const {
    std::string text;
    for (const Row& row : rows_) {
        text += pixel::to_utf8(row.line) + '\n';
    }
    text.erase(text.find_last_not_of('\n') + 1);
    return text.empty() ? text : text + '\n';
}

void TextRows::set_marquee(int row, std::optional<int> column, MarqueePace pace) {
    Row& target = rows_[row];
    const bool fits = target.line.size() <= columns_;
    target.scrolls_from =
        fits || static_cast<std::size_t>(column.value_or(0)) >= columns_ ? std::nullopt : column;
    target.offset = 0;
    target.pace = pace;
    target.step_at = io::Time::max();
}

io::Time TextRows::schedule_steps(io::Time now, bool seen) {
    io::Time first = io::Time::max();
    for (Row& row : rows_) {
        if (!seen || !row.scrolls_from) {
            row.step_at = io::Time::max();
        } else if (row.step_at == io::Time::max()) {
            const io::Duration pause = row.offset == 0 ? row.pace.pause : io::Duration{};
            // Rows of one speed step together, which takes one frame for all.
            const auto partner = std::ranges::find_if(rows_, [&](const Row& other) {
                return other.pace.period == row.pace.period && other.step_at <= now + row.pace.period;
            });
            row.step_at = (partner != rows_.end() ? partner->step_at : now + row.pace.period) + pause;
        }
        first = std::min(first, row.step_at);
    }
    return first;
}

bool TextRows::take_due_step(int row, io::Time now) {
    io::Time& step_at = rows_[row].step_at;
    const bool is_due = now >= step_at;
    step_at = is_due ? io::Time::max() : step_at;
    return is_due;
}

bool TextRows::step(int row) {
    Row& target = rows_[row];
    target.offset = (target.offset + 1) % (target.line.size() + gap.size() - target.scrolls_from.value_or(0));
    return target.offset != 0;
}

}  // namespace lcdfb::daemon
