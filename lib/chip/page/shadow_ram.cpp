#include "chip/page/shadow_ram.hpp"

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
    const int room = spec.facts().start_line_wraps ? 0 : spec.facts().ram_lines - spec.duty.lines;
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

ShadowRam::ShadowRam(const PageSpec& spec, const BusCosts& costs)
    : spec_{spec},
      columns_{spec.facts().ram_columns},
      pages_{spec.facts().pages()},
      ram_lines_{spec.facts().ram_lines},
      planner_{costs, spec.facts().column_bytes},
      rows_{spec},
      finder_{ram_lines_, spec.duty.lines},
      home_{home_line(spec, rows_)},
      start_{home_},
      lines_{spec.glass.width, ram_lines_},
      ram_(spec.chips.size() * pages_ * columns_),
      whole_page_(spec.glass.width) {
    const Glass& glass = spec.glass;
    int taken = 0;
    for (const PageSpec::ChipColumns& chip : spec.chips) {
        slices_.push_back({.first_x = glass.mirror_x ? glass.width - taken - chip.width : taken,
                           .width = chip.width,
                           .first_column = slices_.empty() ? glass.segment_offset : 0,
                           .backwards = chip.reversed != glass.mirror_x});
        taken += chip.width;
    }
    for (Candidate* candidate : {&best_, &trial_}) {
        candidate->pages.reserve(pages_);
        candidate->ram = ram_;
        candidate->plans.resize(slices_.size());
        for (TransferPlan& plan : candidate->plans) {
            plan.runs.reserve(pages_ * (columns_ / 2 + 1));
        }
    }
    changes_.reserve(pages_);
}

void ShadowRam::reset(const pixel::Bitmap& picture) {
    std::ranges::fill(lines_.bytes(), 0);
    rows_.load(picture);
    compose(home_, true, best_);
    commit();
}

ShadowRam::RamUpdate ShadowRam::show(const pixel::Bitmap& picture, std::span<const PageAddress> addresses) {
    rows_.load(picture);
    compose(start_, false, best_);
    estimate_cost(addresses, best_);
    if (spec_.hardware_scroll && best_.bytes >= least_bytes_for_scrolling) {
        look_for_scrolling(addresses);
    }
    return commit();
}

ShadowRam::RamUpdate ShadowRam::invert(bool inverted, std::span<const PageAddress> addresses) {
    inverted_ = inverted;
    compose(start_, true, best_);
    estimate_cost(addresses, best_);
    return commit();
}

void ShadowRam::look_for_scrolling(std::span<const PageAddress> addresses) {
    const io::Duration staying = best_.time;
    const int last_start = spec_.facts().start_line_wraps ? ram_lines_ - 1 : ram_lines_ - spec_.duty.lines;
    std::optional<int> tried;
    for (const auto area : {ScrollFinder::SearchArea::whole_rows, ScrollFinder::SearchArea::middle}) {
        const auto start = finder_.best_start_line(area, lines_, rows_.by_common(), start_);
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

void ShadowRam::try_start(int start, std::span<const PageAddress> addresses) {
    compose(start, false, trial_);
    estimate_cost(addresses, trial_);
}

void ShadowRam::compose(int start, bool every_page, Candidate& candidate) {
    candidate.start = start;
    candidate.pages.clear();
    for (int number = 0; number < ram_lines_ / 8; ++number) {
        pixel::PageRows rows;
        if (gather_rows(number, start, rows) || every_page) {
            distribute(rows, number, candidate);
        }
    }
    if (rows_.icons().height() > 0) {
        distribute({rows_.icons().row(0).data()}, ram_lines_ / 8, candidate);
    }
}

// Lines that no row of the glass shows stay as they are. Returns whether any of the others changes.
bool ShadowRam::gather_rows(int number, int start, pixel::PageRows& rows) const {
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

void ShadowRam::distribute(const pixel::PageRows& rows, int number, Candidate& candidate) {
    candidate.pages.push_back(number);
    pixel::rows_to_page(rows, whole_page_);
    if (inverted_) {
        std::ranges::transform(whole_page_, whole_page_.begin(), std::bit_not<std::uint8_t>{});
    }
    for (std::size_t chip = 0; chip < slices_.size(); ++chip) {
        const PictureSlice& slice = slices_[chip];
        const std::uint8_t* from = whole_page_.data() + slice.first_x;
        std::uint8_t* to = candidate.ram.data() + offset(chip, number) + slice.first_column;
        if (slice.backwards) {
            std::reverse_copy(from, from + slice.width, to);
        } else {
            std::copy_n(from, slice.width, to);
        }
    }
}

void ShadowRam::estimate_cost(std::span<const PageAddress> addresses, Candidate& candidate) {
    candidate.time = {};
    candidate.bytes = 0;
    for (std::size_t chip = 0; chip < slices_.size(); ++chip) {
        changes_.clear();
        for (const int number : candidate.pages) {
            changes_.push_back({.page = number,
                                .before = page(chip, number),
                                .after = std::span{candidate.ram}.subspan(offset(chip, number), columns_)});
        }
        TransferPlan& plan = candidate.plans[chip];
        planner_.plan(changes_, addresses[chip], candidate.start == start_ ? 0 : 1, plan);
        candidate.time += plan.time;
        candidate.bytes += plan.bytes;
    }
}

ShadowRam::RamUpdate ShadowRam::commit() {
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
