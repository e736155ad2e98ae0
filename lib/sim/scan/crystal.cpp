#include "sim/scan/crystal.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace lcdfb::sim::scan {
namespace {

/// Looking at every pixel's charge is dear, so it is done after this many selections.
constexpr int check_interval = 16;

/// The charge, in selections, that is still no DC. The constant covers a cycle of grey and FR that has not
/// come round; the root covers the random walk that moving pictures make.
double harmless_charge(std::int64_t selections) {
    return 16 + 4 * std::sqrt(static_cast<double>(selections));
}

}  // namespace

CrystalRow::CrystalRow(int width, int exposure)
    : width_{width},
      stride_{(width + 7) / 8},
      exposure_{exposure},
      history_(stride_ * exposure),
      pixel_charge_(width),
      incoming_(stride_) {}

void CrystalRow::select(std::span<const std::uint8_t> segments, int first) {
    const std::span<const std::uint8_t> own = segments.subspan(first / 8);
    if (const int shift = first % 8; shift == 0) {
        std::copy_n(own.data(), stride_, incoming_.data());
    } else {
        for (std::size_t index = 0; index < incoming_.size(); ++index) {
            const int next = index + 1 < own.size() ? own[index + 1] : 0;
            incoming_[index] = (own[index] << shift) | (next >> (8 - shift));
        }
    }
    if (!std::equal(incoming_.data(), incoming_.data() + stride_, &history_[newest_ * stride_])) {
        accumulate_charge();
    }
    newest_ = (newest_ + 1) % exposure_;
    std::copy_n(incoming_.data(), stride_, &history_[newest_ * stride_]);
}

bool CrystalRow::deselect(io::Duration time, io::Duration polarity) {
    pending_charge_ += polarity.count();
    row_charge_ += polarity.count();
    selected_time_ += time.count();
    if (++selections_ % check_interval != 0) {
        return false;
    }
    const double dc = std::max(row_dc(), worst_pixel_dc());
    return dc * static_cast<double>(selections_) > harmless_charge(selections_);
}

void CrystalRow::fade() {
    accumulate_charge();
    std::fill(history_.begin(), history_.end(), 0);
}

void CrystalRow::darkness(std::span<std::uint8_t> levels) const {
    for (int x = 0; x < width_; ++x) {
        int dark = 0;
        for (int selection = 0; selection < exposure_; ++selection) {
            dark += is_dark(selection, x) ? 1 : 0;
        }
        levels[x] = (dark * 255 + exposure_ / 2) / exposure_;
    }
}

double CrystalRow::row_dc() const {
    return selected_time_ == 0 ? 0 : static_cast<double>(std::abs(row_charge_)) / selected_time_;
}

double CrystalRow::worst_pixel_dc() const {
    return selected_time_ == 0 ? 0 : static_cast<double>(worst_charge()) / selected_time_;
}

void CrystalRow::forget_charge() {
    std::fill(pixel_charge_.begin(), pixel_charge_.end(), 0);
    pending_charge_ = row_charge_ = selected_time_ = selections_ = 0;
}

void CrystalRow::accumulate_charge() {
    const std::uint8_t* bits = &history_[newest_ * stride_];
    std::int64_t* charge = pixel_charge_.data();
    for (int x = 0; x < width_ && pending_charge_ != 0; ++x) {
        charge[x] += (bits[x >> 3] >> (7 - (x & 7)) & 1) * pending_charge_;
    }
    pending_charge_ = 0;
}

std::int64_t CrystalRow::worst_charge() const {
    std::int64_t worst = 0;
    for (int x = 0; x < width_; ++x) {
        worst = std::max(worst, std::abs(pixel_charge_[x] + (was_last_dark(x) ? pending_charge_ : 0)));
    }
    return worst;
}

}  // namespace lcdfb::sim::scan
