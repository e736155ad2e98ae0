#pragma once

#include <cstdint>
#include <optional>

#include "chip/scan/waveform.hpp"

namespace lcdfb::chip::scan {

/// Chooses the frames of a software scan, so that a new picture starts as early as it can without leaving DC
/// on any pixel. That is at a harmless frame of the cycle, or else once the cycle has been cut short: the few
/// phases that it has shown so far are then shown once more, with the other FR.
class FrameOrder {
public:
    struct Step {
        /// As Waveform counts them. Even and odd ones always take turns.
        std::uint64_t frame = 0;
        /// The picture on offer starts with this frame.
        bool takes_offer = false;
    };

    explicit FrameOrder(const Waveform& waveform) : waveform_{waveform} {}

    /// `offer` is the Waveform::harmless_changes() of the picture on offer, if there is one. An offer stays
    /// until it is taken.
    Step next(std::optional<std::uint32_t> offer);

private:
    bool should_cut_short(std::uint32_t offer) const;

    const Waveform& waveform_;
    std::uint64_t cycle_ = 0;
    /// The frames of this cycle that have been shown; while it is being cut short, those still to be undone.
    int position_ = 0;
    bool cutting_short_ = false;
    /// The picture has been there since before this cycle began.
    bool settled_ = false;
};

}  // namespace lcdfb::chip::scan
