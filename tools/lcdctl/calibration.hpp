#pragma once

#include <string>
#include <vector>

#include "client/display.hpp"
#include "draw/image.hpp"

namespace lcdfb::lcdctl {

/// A guess at how the glass is wired, which can be tried without changing the daemon's configuration.
/// Directions are those of the picture as the user sees it.
class Calibration {
public:
    /// Starts as configured.
    explicit Calibration(const client::Info& configured);

    void flip_left_to_right();
    void flip_top_to_bottom();
    /// Does nothing for a chip that is not there.
    void reverse_chip(int chip);
    void move(int right, int down);

    /// What to draw now so that the glass shows `image` as it would with the guess configured. What falls
    /// on outputs that the daemon does not drive at present is lost.
    draw::Image preview(const draw::Image& image) const;

    const client::Info& guess() const { return guess_; }
    /// The guess as lines of TOML.
    std::string to_toml() const;

private:
    void flip(bool columns);

    client::Info configured_;
    client::Info guess_;
    /// Before the rotation.
    draw::Size glass_;
    /// The duty's rows, at which COM outputs wrap.
    int lines_;
};

}  // namespace lcdfb::lcdctl
