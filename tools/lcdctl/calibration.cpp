#include "calibration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lcdfb::lcdctl {
namespace {

draw::Size glass_of(const client::Info& info) {
    return draw::swaps_sides(draw::turn_by(info.rotate)) ? draw::Size{info.height, info.width}
                                                         : draw::Size{info.width, info.height};
}

int mirrored(bool mirror, int position, int length) {
    return mirror ? length - 1 - position : position;
}

/// A chip, and one of its SEG outputs.
using SegmentOutput = std::pair<int, int>;

/// What drives each column of the glass.
std::vector<SegmentOutput> column_outputs(const client::Info& info) {
    std::vector<int> widths = info.chip_widths.empty() ? std::vector{glass_of(info).width} : info.chip_widths;
    if (info.mirror_x) {
        std::reverse(widths.begin(), widths.end());
    }
    std::vector<SegmentOutput> outputs;
    for (int chip = 0; chip < std::ssize(widths); ++chip) {
        const bool reversed = std::count(info.reversed_chips.begin(), info.reversed_chips.end(), chip) != 0;
        for (int column = 0; column < widths[chip]; ++column) {
            outputs.emplace_back(
                chip, (chip == 0 ? info.segment_offset : 0) + mirrored(reversed, column, widths[chip]));
        }
    }
    if (info.mirror_x) {
        std::reverse(outputs.begin(), outputs.end());
    }
    return outputs;
}

/// What drives each row. An icon row is the last, and has an output of its own.
std::vector<int> row_outputs(const client::Info& info, int lines) {
    const int rows = std::min(glass_of(info).height, lines);
    std::vector<int> outputs(glass_of(info).height, lines);
    for (int row = 0; row < rows; ++row) {
        outputs[row] = (info.common_offset + mirrored(info.mirror_y, row, rows)) % lines;
    }
    return outputs;
}

/// For each of `outputs`, its position among `others`, or -1.
template <typename Value>
std::vector<int> positions(const std::vector<Value>& outputs, const std::vector<Value>& others) {
    std::vector<int> result;
    for (const Value& output : outputs) {
        const auto found = std::find(others.begin(), others.end(), output);
        result.push_back(found == others.end() ? -1 : static_cast<int>(found - others.begin()));
    }
    return result;
}

}  // namespace

Calibration::Calibration(const client::Info& configured)
    : configured_{configured},
      guess_{configured},
      glass_{glass_of(configured)},
      lines_{configured.common_lines > 0 ? configured.common_lines : glass_.height} {}

void Calibration::flip_left_to_right() {
    flip(!draw::swaps_sides(draw::turn_by(guess_.rotate)));
}

void Calibration::flip_top_to_bottom() {
    flip(draw::swaps_sides(draw::turn_by(guess_.rotate)));
}

void Calibration::flip(bool columns) {
    (columns ? guess_.mirror_x : guess_.mirror_y) ^= true;
    if (columns) {
        std::reverse(guess_.chip_widths.begin(), guess_.chip_widths.end());
    }
}

void Calibration::reverse_chip(int chip) {
    if (chip < std::ssize(guess_.chip_widths) && std::erase(guess_.reversed_chips, chip) == 0) {
        guess_.reversed_chips.push_back(chip);
        std::sort(guess_.reversed_chips.begin(), guess_.reversed_chips.end());
    }
}

void Calibration::move(int right, int down) {
    for (int turned = 0; turned < guess_.rotate; turned += 90) {
        right = -std::exchange(down, right);
    }
    guess_.segment_offset = std::max(0, guess_.segment_offset + (guess_.mirror_x ? -right : right));
    guess_.common_offset =
        ((guess_.common_offset + (guess_.mirror_y ? -down : down)) % lines_ + lines_) % lines_;
}

draw::Image Calibration::preview(const draw::Image& image) const {
    const draw::Image wanted = draw::oriented(image, draw::turn_by(guess_.rotate));
    const std::vector<int> columns = positions(column_outputs(configured_), column_outputs(guess_));
    const std::vector<int> rows = positions(row_outputs(configured_, lines_), row_outputs(guess_, lines_));
    draw::Image drawn{glass_};
    for (int y = 0; y < drawn.height; ++y) {
        for (int x = 0; x < drawn.width; ++x) {
            if (wanted.contains(columns.at(x), rows[y])) {
                drawn.row(y)[x] = wanted.row(rows[y])[columns[x]];
            }
        }
    }
    return draw::oriented(std::move(drawn), draw::turn_by(-guess_.rotate));
}

std::string Calibration::to_toml() const {
    std::string text = fmt::format(
        "width = {}\nheight = {}\nsegment_offset = {}\ncommon_offset = {}\nmirror_x = {}\nmirror_y = {}\n",
        glass_.width, glass_.height, guess_.segment_offset, guess_.common_offset, guess_.mirror_x,
        guess_.mirror_y);
    if (guess_.chip_widths.size() > 1) {
        text += fmt::format("reversed_chips = [{}]\n", fmt::join(guess_.reversed_chips, ", "));
    }
    return guess_.rotate == 0 ? text : text + fmt::format("rotate = {}\n", guess_.rotate);
}

}  // namespace lcdfb::lcdctl
