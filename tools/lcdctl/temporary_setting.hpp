#pragma once

#include <vector>

#include "client/display.hpp"

namespace lcdfb::lcdctl {

/// Switches a display on for a trial, and in the end restores its power, its contrast and its picture.
class TemporarySetting {
public:
    explicit TemporarySetting(client::Display& display);
    TemporarySetting(const TemporarySetting&) = delete;
    TemporarySetting& operator=(const TemporarySetting&) = delete;
    ~TemporarySetting();

    /// As they were found.
    const client::Settings& settings() const { return settings_; }
    /// This contrast is to stay afterwards.
    void keep_contrast(int contrast) { settings_.contrast = contrast; }

private:
    client::Display& display_;
    client::Info shape_;
    client::Settings settings_;
    std::vector<std::uint8_t> frame_;
    std::string text_;
};

}  // namespace lcdfb::lcdctl
