#include "sim/scan/glass.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lcdfb::sim::scan {
namespace {

/// A row that the scan has left out for this many frames is blank.
constexpr int frames_to_fade = 4;

}  // namespace

ScannedGlass::ScannedGlass(const ScanModule& module, std::vector<SegmentOutputs> halves,
                           ViolationReporter report)
    : module_{module},
      halves_{std::move(halves)},
      report_{std::move(report)},
      rows_a_half_{module.height / static_cast<int>(halves_.size())},
      lines_{module.lines > 0 ? module.lines : rows_a_half_},
      last_common_{std::min(lines_, module.common_offset % lines_ + rows_a_half_) - 1},
      rows_(rows_a_half_ * halves_.size(), CrystalRow{module.width, module.exposure_frames}),
      last_selected_(rows_a_half_) {
    selected_.reserve(lines_ + 1);
}

void ScannedGlass::drive(io::Duration time, bool fr) {
    const io::Duration polarity = fr ? time : -time;
    selection_time_ += time;
    selection_polarity_ += polarity;
    sums_.lit_time += time;
    sums_.polarity += polarity;
}

void ScannedGlass::shift(bool flm) {
    end_selections(true);
    ++shifts_;
    for (int& common : selected_) {
        ++common;
    }
    std::erase(selected_, last_common_ + 1);
    if (flm) {
        selected_.push_back(0);
    }
    begin_selections();
}

void ScannedGlass::go_dark() {
    end_selections(false);
    selected_.clear();
    shortest_in_frame_ = io::Duration::max();
    longest_in_frame_ = {};
    for (CrystalRow& row : rows_) {
        row.fade();
    }
}

void ScannedGlass::scramble(std::mt19937& random) {
    end_selections(false);
    selected_.clear();
    for (int common = 0; common <= last_common_; ++common) {
        if (random() % 8 == 0) {
            selected_.push_back(common);
        }
    }
    noisy_until_ = shifts_ + lines_ + 1;
    // What the stray bits will do to the picture in the coming frame.
    std::vector<std::uint8_t> noise((module_.width + 7) / 8);
    for (CrystalRow& row : rows_) {
        std::generate(noise.begin(), noise.end(), std::ref(random));
        row.select(noise, 0);
    }
}

pixel::Graymap ScannedGlass::view() const {
    pixel::Graymap glass{module_.width, module_.height, Model::dark + 1};
    for (int row = 0; row < std::ssize(rows_); ++row) {
        if (shifts_ - last_selected_[row % rows_a_half_] >
            static_cast<std::uint64_t>(frames_to_fade) * lines_) {
            continue;
        }
        const auto levels = glass.row(module_.mirror_y ? module_.height - 1 - row : row);
        rows_[row].darkness(levels);
        if (module_.mirror_x) {
            std::reverse(levels.begin(), levels.end());
        }
    }
    return glass;
}

ScanMeasurement ScannedGlass::measurement() const {
    ScanMeasurement result{.frames = sums_.frames,
                           .shortest_row = std::min(sums_.shortest_row, sums_.longest_row),
                           .longest_row = sums_.longest_row};
    if (sums_.last_frame_end > sums_.first_frame_end) {
        const std::chrono::duration<double> time = sums_.last_frame_end - sums_.first_frame_end;
        result.frame_hz = static_cast<double>(sums_.frames - 1) / time.count();
    }
    if (sums_.lit_time.count() > 0) {
        result.fr_balance = static_cast<double>(sums_.polarity.count()) / sums_.lit_time.count();
    }
    for (const CrystalRow& row : rows_) {
        result.worst_row_dc = std::max(result.worst_row_dc, row.row_dc());
        result.worst_pixel_dc = std::max(result.worst_pixel_dc, row.worst_pixel_dc());
    }
    return result;
}

void ScannedGlass::restart_measurement() {
    sums_ = {};
    for (CrystalRow& row : rows_) {
        row.forget_charge();
    }
}

int ScannedGlass::row_of(int common) const {
    const int row = (common + lines_ - module_.common_offset % lines_) % lines_;
    return row < rows_a_half_ ? row : -1;
}

void ScannedGlass::end_selections(bool whole) {
    const io::Duration time = std::exchange(selection_time_, {});
    const io::Duration polarity = std::exchange(selection_polarity_, {});
    for (const int common : selected_) {
        const int row = row_of(common);
        if (row < 0 || shifts_ < noisy_until_) {
            continue;
        }
        for (std::size_t index = row; index < rows_.size(); index += rows_a_half_) {
            if (CrystalRow& crystal = rows_[index]; crystal.deselect(time, polarity)) {
                report_("DC",
                        fmt::format("the drive of COM {} is {:.0f}% DC, and that of a pixel on it {:.0f}%",
                                    common, 100 * crystal.row_dc(), 100 * crystal.worst_pixel_dc()));
                crystal.forget_charge();
            }
        }
        if (whole) {
            time_row(time);
        }
        if (whole && common == last_common_) {
            end_frame();
        }
    }
}

void ScannedGlass::begin_selections() {
    int rows_selected = 0;
    for (const int common : selected_) {
        const int row = row_of(common);
        if (row < 0) {
            continue;
        }
        ++rows_selected;
        last_selected_[row] = shifts_;
        for (std::size_t half = 0; half < halves_.size(); ++half) {
            rows_[half * rows_a_half_ + row].select(halves_[half].outputs, halves_[half].first);
        }
    }
    if (shifts_ < noisy_until_) {
        return;
    }
    if (rows_selected > 1) {
        report_("two rows",
                fmt::format("COM {} and COM {} are selected", selected_.back(), selected_.front()));
    }
    if (!selected_.empty() && selected_.front() == last_common_) {
        if (sums_.frames++ == 0) {
            sums_.first_frame_end = sums_.lit_time;
        }
        sums_.last_frame_end = sums_.lit_time;
        if (watcher_) {
            watcher_(last_frame());
        }
    }
}

void ScannedGlass::time_row(io::Duration time) {
    shortest_in_frame_ = std::min(shortest_in_frame_, time);
    longest_in_frame_ = std::max(longest_in_frame_, time);
    sums_.shortest_row = std::min(sums_.shortest_row, time);
    sums_.longest_row = std::max(sums_.longest_row, time);
}

void ScannedGlass::end_frame() {
    const io::Duration shortest = std::exchange(shortest_in_frame_, io::Duration::max());
    const io::Duration longest = std::exchange(longest_in_frame_, {});
    if (longest - shortest > shortest * module_.row_tolerance) {
        report_("uneven rows", fmt::format("the rows of one frame were selected for {} to {} ns",
                                           shortest.count(), longest.count()));
    }
}

pixel::Bitmap ScannedGlass::last_frame() const {
    pixel::Bitmap frame{module_.width, module_.height};
    for (int row = 0; row < std::ssize(rows_); ++row) {
        const int y = module_.mirror_y ? module_.height - 1 - row : row;
        for (int x = 0; x < module_.width; ++x) {
            frame.set(module_.mirror_x ? module_.width - 1 - x : x, y, rows_[row].was_last_dark(x));
        }
    }
    return frame;
}

}  // namespace lcdfb::sim::scan
