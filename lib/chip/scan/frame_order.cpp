#include "chip/scan/frame_order.hpp"

#include <bit>

namespace lcdfb::chip::scan {

FrameOrder::Step FrameOrder::next(std::optional<std::uint32_t> offer) {
    const int frames = waveform_.cycle_frames();
    cutting_short_ = cutting_short_ || (offer && should_cut_short(*offer));
    Step step{.frame = cycle_ * frames};
    if (cutting_short_) {
        step.frame += waveform_.counterpart(--position_);
    } else {
        step.takes_offer = offer && (*offer >> position_ & 1U) != 0;
        settled_ = settled_ && !step.takes_offer;
        step.frame += position_;
        position_ = (position_ + 1) % frames;
    }
    if (position_ == 0) {
        ++cycle_;
        cutting_short_ = false;
        settled_ = true;
    }
    return step;
}

// An animation would see only the first phases if each of its pictures were cut short, and so lose its greys.
bool FrameOrder::should_cut_short(std::uint32_t offer) const {
    const std::uint32_t chances = (offer | 1U << waveform_.cycle_frames()) >> position_;
    return settled_ && position_ > 0 && position_ < std::countr_zero(chances);
}

}  // namespace lcdfb::chip::scan
