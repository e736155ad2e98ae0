#include "input/polled_buttons.hpp"

#include <algorithm>

namespace lcdfb::input {

PolledButtons::PolledButtons(std::vector<std::string> names, io::Duration debounce, EmitEvent emit)
    : names_{std::move(names)},
      period_{std::max<io::Duration>(debounce, std::chrono::milliseconds{20})},
      buttons_{std::move(emit)} {}

void PolledButtons::take_reading(unsigned pressed, io::Time now) {
    never_up_ &= pressed;
    for (std::size_t bit = 0; bit < names_.size(); ++bit) {
        buttons_.set(names_[bit], ((pressed & ~never_up_) >> bit & 1) != 0, now);
    }
    buttons_.repeat_if_due(now);
    due_ = now + period_;
}

}  // namespace lcdfb::input
