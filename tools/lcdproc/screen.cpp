#include "screen.hpp"

#include <algorithm>
#include <iterator>

namespace lcdfb::lcdproc {

bool BacklightRequest::apply(std::string_view word) {
    if (word == "on" || word == "off") {
        *this = {.on = word == "on"};
    } else if (word == "toggle") {
        *this = {.on = !on.value_or(true)};
    } else if (word == "blink" || word == "flash") {
        effect = word == "blink" ? Effect::blink : Effect::flash;
    } else if (word == "open") {
        *this = {};
    } else {
        return false;
    }
    return true;
}

std::optional<bool> BacklightRequest::lit(Ticks now) const {
    if (effect == Effect::steady) {
        return on;
    }
    // A flash is one tick in every second, and a blink two in every other.
    const bool inverted = effect == Effect::flash ? now % 8 == 7 : now % 16 >= 14;
    return on.value_or(true) != inverted;
}

Widget* Screen::find(std::string_view widget_id) {
    const auto found = std::find_if(widgets.begin(), widgets.end(),
                                    [&](const Widget& widget) { return widget.id == widget_id; });
    return found == widgets.end() ? nullptr : &*found;
}

void Screen::remove(const Widget& widget) {
    const auto is_within_removed = [&](const Widget* candidate) {
        while (candidate != nullptr && candidate != &widget) {
            candidate = candidate->frame;
        }
        return candidate != nullptr;
    };
    // They stay alive until the end, since the ones after them still point to them.
    std::list<Widget> removed;
    for (auto next = widgets.begin(); next != widgets.end();) {
        if (const auto candidate = next++; is_within_removed(&*candidate)) {
            widget_bytes -= candidate->size();
            removed.splice(removed.end(), widgets, candidate);
        }
    }
}

}  // namespace lcdfb::lcdproc
