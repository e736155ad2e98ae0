#pragma once

#include <list>
#include <optional>

#include "render.hpp"
#include "screen.hpp"

namespace lcdfb::lcdproc {

class Session;

/// What the display is to show.
struct RenderedScreen {
    /// Empty while no screen shows.
    draw::TextLines rows;
    CursorShape cursor = CursorShape::off;
    /// From 0.
    int cursor_column = 0;
    int cursor_row = 0;
    /// Nothing leaves the backlight as the user has set it.
    std::optional<bool> backlight;
    /// The phase of a cursor that the server must blink itself.
    bool blink_dark = false;

    bool operator==(const RenderedScreen&) const = default;
};

/// Decides whose screen shows: those of the highest priority take turns. It tells their owners so.
class ScreenScheduler {
public:
    enum class Direction { forward, backward };

    /// With `heartbeat`, screens can't choose whether the heart beats.
    explicit ScreenScheduler(const CellGeometry& geometry, std::optional<bool> heartbeat = std::nullopt)
        : geometry_{geometry}, heartbeat_{heartbeat} {}

    const CellGeometry& geometry() const { return geometry_; }
    void resize(const CellGeometry& geometry) { geometry_ = geometry; }

    /// Both must stay where they are until the screen is removed.
    void add(Session& owner, Screen& screen);
    void remove(const Screen& screen);
    void remove_all(const Session& owner);
    bool empty() const { return entries_.empty(); }

    /// Lets one tick pass.
    RenderedScreen tick();
    /// What shows now, without time passing.
    RenderedScreen view() const;
    /// The owner of the screen that shows, or null.
    const Session* showing() const { return covered_ || shown_ == entries_.end() ? nullptr : shown_->owner; }

    /// While something else has the display, no screen shows, and tick() is not to be called.
    void set_covered(bool covered);
    bool covered() const { return covered_; }
    /// Stops or resumes the turns, and says so in a corner. A higher priority still takes over.
    void toggle_rotation();
    /// Ends the turn at once.
    void skip(Direction direction) { show(successor(direction)); }

private:
    struct ScheduledScreen {
        Session* owner;
        Screen* screen;
        /// How long it has shown in all, so that a text that outlasts one turn goes on in the next.
        Ticks age = 0;
    };
    using EntryIterator = std::list<ScheduledScreen>::iterator;

    EntryIterator successor(Direction direction = Direction::forward);
    void choose_screen();
    void show(EntryIterator next);
    void announce(const char* word) const;

    CellGeometry geometry_;
    std::optional<bool> heartbeat_;
    std::list<ScheduledScreen> entries_;
    EntryIterator shown_ = entries_.end();
    /// Since this turn began; a screen that is alone gets turn after turn.
    Ticks turn_ = 0;
    bool covered_ = false;
    bool rotating_ = true;
    /// How much longer the corner says whether it is rotating.
    Ticks notice_ = 0;
};

}  // namespace lcdfb::lcdproc
