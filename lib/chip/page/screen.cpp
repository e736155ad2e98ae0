#include "chip/page/screen.hpp"

#include <algorithm>
#include <cstring>

namespace lcdfb::chip::page {
namespace {

// Below this, moving the start line gains less than it costs later, when a line of text lies on two pages.
constexpr int least_bytes_for_scrolling = 24;

int home_line(const PageSpec& spec, const RowMap& rows) {
    if (!spec.hardware_scroll) {
        return 0;
    }
    // Without a wrap, the middle leaves room to scroll either way.
    const int room = spec.controller->start_line_wraps ? 0 : spec.controller->ram_lines - spec.duty.lines;
    return room / 2 + rows.aligned_start();
}

// Rows are short, and a call to memcmp for each would take longer than all the rest.
bool same_row(const std::uint8_t* first, const std::uint8_t* second, std::size_t size) {
    std::size_t at = 0;
    for (; at + 8 <= size; at += 8) {
        if (std::memcmp(first + at, second + at, 8) != 0) {
            return false;
        }
    }
    return at == size || std::memcmp(first + at, second + at, size - at) == 0;
}

}  // namespace

Screen::Screen(const PageSpec& spec, const Costs& costs)
    : spec_{spec},
      columns_{spec.controller->ram_columns},
      pages_{spec.controller->pages()},
      ram_lines_{spec.controller->ram_lines},
      planner_{costs, spec.controller->column_bytes},
      rows_{spec},
      finder_{ram_lines_, spec.duty.lines},
      home_{home_line(spec, rows_)},
      start_{home_},
      lines_{spec.glass.width, ram_lines_},
      ram_(spec.chips.size() * pages_ * columns_),
      whole_page_(spec.glass.width) {
    const Glass& glass = spec.glass;
    int taken = 0;
    for (const PageSpec::Chip& chip : spec.chips) {
        slices_.push_back({.first_x = glass.mirror_x ? glass.width - taken - chip.width : taken,
                           .width = chip.width,
                           .first_column = slices_.empty() ? glass.segment_offset : 0,
                           .backwards = chip.reversed != glass.mirror_x});
        taken += chip.width;
    }
    for (Draft* draft : {&best_, &trial_}) {
        draft->pages.reserve(pages_);
        draft->ram = ram_;
        draft->plans.resize(slices_.size());
        for (Plan& plan : draft->plans) {
            plan.runs.reserve(pages_ * (columns_ / 2 + 1));
        }
    }
    changes_.reserve(pages_);
}

void Screen::reset(const pixel::Bitmap& picture) {
    std::ranges::fill(lines_.bytes(), 0);
    rows_.load(picture);
    compose(home_, true, best_);
    commit();
}

Screen::Update Screen::show(const pixel::Bitmap& picture, std::span<const Address> addresses) {
    rows_.load(picture);
    compose(start_, false, best_);
    price(addresses, best_);
    if (spec_.hardware_scroll && best_.bytes >= least_bytes_for_scrolling) {
        look_for_scrolling(addresses);
    }
    return commit();
}

Screen::Update Screen::invert(bool inverted, std::span<const Address> addresses) {
    inverted_ = inverted;
    compose(start_, true, best_);
    price(addresses, best_);
    return commit();
}

void Screen::look_for_scrolling(std::span<const Address> addresses) {
    const io::Duration staying = best_.time;
    const int last_start =
        spec_.controller->start_line_wraps ? ram_lines_ - 1 : ram_lines_ - spec_.duty.lines;
    std::optional<int> tried;
    for (const auto part : {ScrollFinder::Part::whole_rows, ScrollFinder::Part::middle}) {
        const auto start = finder_.nominate(part, lines_, rows_.by_common(), start_);
        if (!start || start == tried) {
            continue;
        }
        tried = start;
        try_start(*start, addresses);
        const bool halved = trial_.time * 2 <= staying;
        if (*start <= last_start && trial_.time < best_.time) {
            std::swap(best_, trial_);
        } else if (*start > last_start && halved) {
            // The picture scrolls, but the RAM ends here. One redraw at its other end makes the next steps
            // cheap.
            const bool upwards = (*start - start_ + ram_lines_) % ram_lines_ < ram_lines_ / 2;
            const int aligned = rows_.aligned_start();
            try_start(upwards ? aligned : last_start - (last_start - aligned) % 8, addresses);
            std::swap(best_, trial_);
        }
        if (halved) {
            return;
        }
    }

    // A picture that is redrawn anyway goes back to where a line of text is one page.
    if (best_.start == start_ && (start_ - home_) % 8 != 0) {
        try_start(home_, addresses);
        if (trial_.time <= staying + staying / 8) {
            std::swap(best_, trial_);
        }
    }
}

void Screen::try_start(int start, std::span<const Address> addresses) {
    compose(start, false, trial_);
    price(addresses, trial_);
}

void Screen::compose(int start, bool every_page, Draft& draft) {
    draft.start = start;
    draft.pages.clear();
    for (int number = 0; number < ram_lines_ / 8; ++number) {
        pixel::PageRows rows;
        if (gather_rows(number, start, rows) || every_page) {
            distribute(rows, number, draft);
        }
    }
    if (rows_.icons().height() > 0) {
        distribute({rows_.icons().row(0).data()}, ram_lines_ / 8, draft);
    }
}

// Lines that no row of the glass shows stay as they are. Returns whether any of the others changes.
bool Screen::gather_rows(int number, int start, pixel::PageRows& rows) const {
    const std::size_t stride = lines_.stride();
    const std::uint8_t* held = lines_.row(8 * number).data();
    const std::uint8_t* picture = rows_.by_common().bytes().data();
    int common = (8 * number - start + ram_lines_) % ram_lines_;
    bool changed = false;
    for (const std::uint8_t*& row : rows) {
        row = rows_.is_wired(common) ? picture + common * stride : held;
        changed = changed || !same_row(row, held, stride);
        held += stride;
        common = common + 1 == ram_lines_ ? 0 : common + 1;
    }
    return changed;
}

void Screen::distribute(const pixel::PageRows& rows, int number, Draft& draft) {
    draft.pages.push_back(number);
    pixel::rows_to_page(rows, whole_page_);
    if (inverted_) {
        std::ranges::transform(whole_page_, whole_page_.begin(), std::bit_not<std::uint8_t>{});
    }
    for (std::size_t chip = 0; chip < slices_.size(); ++chip) {
        const Slice& slice = slices_[chip];
        const std::uint8_t* from = whole_page_.data() + slice.first_x;
        std::uint8_t* to = draft.ram.data() + offset(chip, number) + slice.first_column;
        if (slice.backwards) {
            std::reverse_copy(from, from + slice.width, to);
        } else {
            std::copy_n(from, slice.width, to);
        }
    }
}

void Screen::price(std::span<const Address> addresses, Draft& draft) {
    draft.time = {};
    draft.bytes = 0;
    for (std::size_t chip = 0; chip < slices_.size(); ++chip) {
        changes_.clear();
        for (const int number : draft.pages) {
            changes_.push_back({.page = number,
                                .before = page(chip, number),
                                .after = std::span{draft.ram}.subspan(offset(chip, number), columns_)});
        }
        Plan& plan = draft.plans[chip];
        planner_.plan(changes_, addresses[chip], draft.start == start_ ? 0 : 1, plan);
        draft.time += plan.time;
        draft.bytes += plan.bytes;
    }
}

Screen::Update Screen::commit() {
    const std::size_t stride = lines_.stride();
    for (const int number : best_.pages) {
        for (std::size_t chip = 0; chip < slices_.size(); ++chip) {
            std::copy_n(&best_.ram[offset(chip, number)], columns_, &ram_[offset(chip, number)]);
        }
        for (int line = 8 * number; line < std::min(8 * number + 8, ram_lines_); ++line) {
            const int common = line >= best_.start ? line - best_.start : line - best_.start + ram_lines_;
            if (rows_.is_wired(common)) {
                std::memcpy(lines_.row(line).data(), rows_.by_common().row(common).data(), stride);
            }
        }
    }
    const bool scrolled = best_.start != start_;
    start_ = best_.start;
    return {.scrolled = scrolled, .plans = best_.plans};
}

}  // namespace lcdfb::chip::page
