#pragma once

#include <list>
#include <optional>

#include "render.hpp"
#include "screen.hpp"

namespace lcdfb::lcdproc {

class Session;

/// What the display is to show.
struct View {
    /// Empty while no screen shows.
    Rows rows;
    Cursor cursor = Cursor::off;
    /// From 0.
    int cursor_column = 0;
    int cursor_row = 0;
    /// Nothing leaves the backlight as the user has set it.
    std::optional<bool> backlight;
    /// The phase of a cursor that the server must blink itself.
    bool blink_dark = false;

    bool operator==(const View&) const = default;
};

/// Decides whose screen shows: those of the highest priority take turns. It tells their owners so.
class Stage {
public:
    /// With `heartbeat`, screens have no say in whether the heart beats.
    explicit Stage(const Geometry& geometry, std::optional<bool> heartbeat = std::nullopt)
        : geometry_{geometry}, heartbeat_{heartbeat} {}

    const Geometry& geometry() const { return geometry_; }
    void resize(const Geometry& geometry) { geometry_ = geometry; }

    /// Both must stay where they are until the screen is removed.
    void add(Session& owner, Screen& screen);
    void remove(const Screen& screen);
    void remove_all(const Session& owner);
    bool empty() const { return entries_.empty(); }

    /// Lets one tick pass.
    View tick();

private:
    struct Entry {
        Session* owner;
        Screen* screen;
        /// How long it has shown in all, so that a text that outlasts one turn goes on in the next.
        Ticks age = 0;
    };
    using Position = std::list<Entry>::iterator;

    Position successor();
    void show(Position next);
    View view() const;

    Geometry geometry_;
    std::optional<bool> heartbeat_;
    std::list<Entry> entries_;
    Position shown_ = entries_.end();
    /// Since this turn began; a screen that is alone gets turn after turn.
    Ticks turn_ = 0;
};

}  // namespace lcdfb::lcdproc
