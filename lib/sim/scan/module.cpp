#include "sim/scan/module.hpp"

#include <utility>

#include "sim/scan/panel.hpp"

namespace lcdfb::sim {

ScanModel::ScanModel(Board& board, ScanModule module) : Model{board}, board_{board} {
    const auto lock = board_.lock();
    panel_ = std::make_unique<Panel>(board, std::move(module));
}

ScanModel::~ScanModel() = default;

bool ScanModel::lit() const {
    const auto lock = board_.lock();
    return panel_->lit();
}

void ScanModel::check() {
    const auto lock = board_.lock();
    panel_->catch_up();
}

ScanMeasurement ScanModel::measurement() const {
    const auto lock = board_.lock();
    panel_->catch_up();
    return panel_->glass().measurement();
}

void ScanModel::restart_measurement() {
    const auto lock = board_.lock();
    panel_->catch_up();
    panel_->glass().restart_measurement();
}

void ScanModel::watch_frames(std::function<void(const pixel::Bitmap&)> watcher) {
    const auto lock = board_.lock();
    panel_->glass().watch_frames(std::move(watcher));
}

pixel::Graymap ScanModel::read_glass() {
    panel_->catch_up();
    return panel_->glass().view();
}

void ScanModel::upset(std::uint32_t seed) {
    panel_->scramble(seed);
}

}  // namespace lcdfb::sim
