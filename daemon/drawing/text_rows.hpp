#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "chip/traits.hpp"
#include "io/clock.hpp"

namespace lcdfb::daemon {

struct MarqueePace {
    /// From one step to the next. Liquid crystal smears a quicker marquee than the default.
    io::Duration period = std::chrono::milliseconds{300};
    /// At the start of each pass, on top of that.
    io::Duration pause{};

    bool operator==(const MarqueePace&) const = default;
};

/// The `text` method's parameters.
struct TextEdit {
    std::string text;
    std::optional<int> row;
    std::optional<int> column;
    bool marquee = false;
    MarqueePace pace{};

    bool replaces_all() const { return !row && !column; }
};

/// The text of a display, row by row, and where its marquees stand.
class TextRows {
public:
    /// The cells of one row that an edit touched.
    struct CellRange {
        int row = 0;
        int column = 0;
        /// Nothing stands for all that follow.
        std::optional<int> length;
    };

    /// A marquee keeps at most this many characters.
    static constexpr std::size_t longest_line = 1024;

    /// `has_glyph` tells the characters that a client has drawn itself.
    explicit TextRows(const chip::CharacterGrid& grid, std::function<bool(char32_t)> has_glyph = {});

    int count() const { return static_cast<int>(rows_.size()); }
    /// The position is inside the grid.
    std::vector<CellRange> apply(const TextEdit& edit);
    /// What a row shows now: exactly as many characters as there are columns.
    std::u32string visible(int row) const;
    /// As UTF-8, a line for each row.
    std::string to_text() const;

    /// The column from which a row scrolls; nothing where it stands still.
    std::optional<int> marquee(int row) const { return rows_[row].scrolls_from; }
    /// Starts or stops scrolling. A line that fits stands still anyway.
    void set_marquee(int row, std::optional<int> column, MarqueePace pace = {});
    const MarqueePace& pace(int row) const { return rows_[row].pace; }
    /// Gives each marquee the time of its next step, or none while it is not `seen`. Returns the first.
    io::Time schedule_steps(io::Time now, bool seen);
    /// Says so only once for each step.
    bool take_due_step(int row, io::Time now);
    /// Moves a marquee on by one cell. Returns false when that has brought it back to its start.
    bool step(int row);

private:
    struct Row {
        std::u32string line;
        std::optional<int> scrolls_from;
        std::size_t offset = 0;
        MarqueePace pace;
        io::Time step_at = io::Time::max();
    };

    CellRange put(int row, const std::u32string& line, const TextEdit& edit);

    std::size_t columns_;
    bool splits_voiced_kana_;
    std::function<bool(char32_t)> has_glyph_;
    std::vector<Row> rows_;
};

}  // namespace lcdfb::daemon
