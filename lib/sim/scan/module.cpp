#include "sim/scan/module.hpp"

#include <utility>

#include "sim/scan/device.hpp"

namespace lcdfb::sim {

ScanModel::ScanModel(Board& board, ScanModule module) : Model{board}, board_{board} {
    const auto lock = board_.lock();
    device_ = std::make_unique<scan::ScanModuleDevice>(board, std::move(module));
}

ScanModel::~ScanModel() = default;

bool ScanModel::lit() const {
    const auto lock = board_.lock();
    return device_->lit();
}

void ScanModel::check() {
    const auto lock = board_.lock();
    device_->advance_to_now();
}

ScanMeasurement ScanModel::measurement() const {
    const auto lock = board_.lock();
    device_->advance_to_now();
    return device_->glass().measurement();
}

void ScanModel::restart_measurement() {
    const auto lock = board_.lock();
    device_->advance_to_now();
    device_->glass().restart_measurement();
}

void ScanModel::watch_frames(std::function<void(const pixel::Bitmap&)> watcher) {
    const auto lock = board_.lock();
    device_->glass().watch_frames(std::move(watcher));
}

pixel::Graymap ScanModel::read_glass() {
    device_->advance_to_now();
    return device_->glass().view();
}

void ScanModel::scramble_chips(std::uint32_t seed) {
    device_->scramble(seed);
}

}  // namespace lcdfb::sim
