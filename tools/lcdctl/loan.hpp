#pragma once

#include <vector>

#include "client/display.hpp"

namespace lcdfb::lcdctl {

/// Borrows a display for trials: wakes it, and in the end puts its picture and its settings back.
class Loan {
public:
    explicit Loan(client::Display& display);
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan();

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
