#include "screen_scheduler.hpp"

#include <algorithm>

#include "session.hpp"

namespace lcdfb::lcdproc {

void ScreenScheduler::add(Session& owner, Screen& screen) {
    entries_.push_back({&owner, &screen});
}

void ScreenScheduler::remove(const Screen& screen) {
    if (shown_ != entries_.end() && shown_->screen == &screen) {
        shown_->screen->priority = ScreenPriority::hidden;
        show(successor());
    }
    entries_.remove_if([&](const ScheduledScreen& entry) { return entry.screen == &screen; });
}

void ScreenScheduler::remove_all(const Session& owner) {
    for (const ScheduledScreen& entry : entries_) {
        if (entry.owner == &owner) {
            entry.screen->priority = ScreenPriority::hidden;
        }
    }
    if (shown_ != entries_.end() && shown_->owner == &owner) {
        show(successor());
    }
    entries_.remove_if([&](const ScheduledScreen& entry) { return entry.owner == &owner; });
}

RenderedScreen ScreenScheduler::tick() {
    if (shown_ != entries_.end() && shown_->screen->timeout == 0) {
        shown_->owner->remove(*shown_->screen);
    }
    choose_screen();
    if (shown_ == entries_.end()) {
        return {};
    }
    RenderedScreen result = view();
    ++shown_->age;
    ++turn_;
    notice_ = std::max<Ticks>(notice_ - 1, 0);
    if (std::optional<int>& timeout = shown_->screen->timeout; timeout && *timeout > 0) {
        --*timeout;
    }
    return result;
}

void ScreenScheduler::set_covered(bool covered) {
    if (covered && !covered_) {
        announce("ignore");
        covered_ = true;
    } else if (!covered && covered_) {
        turn_ = 0;
        choose_screen();
        covered_ = false;
        announce("listen");
    }
}

void ScreenScheduler::toggle_rotation() {
    if (showing() != nullptr) {
        rotating_ = !rotating_;
        notice_ = ticks_a_second;
    }
}

void ScreenScheduler::choose_screen() {
    const EntryIterator next = successor();
    if (next == entries_.end() || shown_ == entries_.end() ||
        next->screen->priority > shown_->screen->priority ||
        (rotating_ && turn_ >= shown_->screen->duration)) {
        show(next);
    }
}

/// The first screen of the highest priority after the one that shows, going round.
ScreenScheduler::EntryIterator ScreenScheduler::successor(Direction direction) {
    EntryIterator best = entries_.end();
    ScreenPriority highest = ScreenPriority::hidden;
    EntryIterator candidate = shown_;
    for (std::size_t step = 0; step <= entries_.size(); ++step) {
        if (direction == Direction::forward) {
            candidate = candidate == entries_.end() ? entries_.begin() : std::next(candidate);
        } else {
            candidate = candidate == entries_.begin() ? entries_.end() : std::prev(candidate);
        }
        if (candidate != entries_.end() && candidate->screen->priority > highest) {
            best = candidate;
            highest = candidate->screen->priority;
        }
    }
    return best;
}

void ScreenScheduler::show(EntryIterator next) {
    turn_ = 0;
    if (next == shown_) {
        return;
    }
    announce("ignore");
    shown_ = next;
    announce("listen");
}

void ScreenScheduler::announce(const char* word) const {
    if (showing() != nullptr) {
        shown_->owner->send_line(word + (' ' + shown_->screen->id));
    }
}

RenderedScreen ScreenScheduler::view() const {
    if (shown_ == entries_.end()) {
        return {};
    }
    const Screen& screen = *shown_->screen;
    const Ticks age = shown_->age;
    RenderedScreen result{.rows = render(screen, geometry_, age),
                          .backlight = shown_->owner->backlight().lit(age)};
    if (!result.backlight) {
        result.backlight = screen.backlight.lit(age);
    }
    if (heartbeat_.value_or(screen.heartbeat.value_or(true))) {
        // Two beats, then a rest.
        result.rows.front().back() = age % 8 == 0 || age % 8 == 2 ? U'♡' : U'♥';
    }
    if (notice_ > 0) {
        const std::u32string_view notice = rotating_ ? U" Rotate" : U" Hold";
        std::u32string& row = result.rows.back();
        std::copy_n(notice.rbegin(), std::min(notice.size(), row.size()), row.rbegin());
    }
    if (screen.cursor != CursorShape::off && screen.cursor_x <= geometry_.columns &&
        screen.cursor_y <= geometry_.rows) {
        result.cursor = screen.cursor;
        result.cursor_column = screen.cursor_x - 1;
        result.cursor_row = screen.cursor_y - 1;
        result.blink_dark = screen.cursor != CursorShape::under && age % 8 < 4;
    }
    return result;
}

}  // namespace lcdfb::lcdproc
