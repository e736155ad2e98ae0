#include "chip/page/ram_writer.hpp"

#include <algorithm>

namespace lcdfb::chip::page {

RamWriter::RamWriter(const PageSpec& spec, PageLink& link, const BusCosts& costs)
    : spec_{spec},
      facts_{spec.facts()},
      link_{link},
      shadow_{spec, costs},
      addresses_(spec.chips.size()),
      read_back_(facts_.ram_columns) {}

void RamWriter::start_with(const pixel::Bitmap& picture, bool inverted) {
    shadow_.reset(picture);
    shadow_.invert(inverted, addresses_);
}

void RamWriter::write_all(std::size_t chip) {
    // The icon row comes first, so that the page left selected is one that the next frame may need.
    for (int page = facts_.pages() - 1; page >= 0; --page) {
        refresh_page(chip, page, false);
    }
}

void RamWriter::show(const pixel::Bitmap& picture) {
    send(shadow_.show(picture, addresses_));
}

void RamWriter::invert(bool inverted) {
    send(shadow_.invert(inverted, addresses_));
}

bool RamWriter::refresh_page(std::size_t chip, int page, bool compare) {
    addresses_[chip] = {};
    if (compare && holds_page(chip, page)) {
        return false;
    }
    send(chip, Commands{spec_}, {.page = page, .column = 0, .count = facts_.ram_columns});
    return compare;
}

bool RamWriter::holds_page(std::size_t chip, int page) {
    link_.command(chip, Commands{spec_}.page(page).column(0));
    link_.read(chip, read_back_);
    addresses_[chip] = {.page = page};
    const int valid_bits = page < facts_.ram_lines / 8 ? 0xFF : 0x01;
    return std::ranges::equal(read_back_, shadow_.page(chip, page),
                              [=](int found, int wanted) { return ((found ^ wanted) & valid_bits) == 0; });
}

void RamWriter::send(const ShadowRam::RamUpdate& update) {
    for (std::size_t chip = 0; chip < addresses_.size(); ++chip) {
        Commands leading{spec_};
        if (update.scrolled) {
            leading.start_line(shadow_.start_line());
        }
        const std::vector<ColumnRun>& runs = update.plans[chip].runs;
        if (runs.empty()) {
            link_.command(chip, leading);
        }
        for (const ColumnRun& run : runs) {
            send(chip, &run == &runs.front() ? leading : Commands{spec_}, run);
        }
    }
}

void RamWriter::send(std::size_t chip, Commands commands, const ColumnRun& run) {
    PageAddress& address = addresses_[chip];
    if (run.page != address.page) {
        commands.page(run.page);
    }
    if (run.column != address.column) {
        commands.column(run.column);
    }
    link_.command(chip, commands);
    link_.write(chip, shadow_.page(chip, run.page).subspan(run.column, run.count));
    address = {.page = run.page, .column = run.column + run.count};
}

}  // namespace lcdfb::chip::page
