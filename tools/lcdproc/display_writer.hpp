#pragma once

#include <optional>
#include <string>

#include "cell_layout.hpp"
#include "client/display.hpp"
#include "client/program/common_options.hpp"
#include "screen_scheduler.hpp"

namespace lcdfb::lcdproc {

/// Puts rendered screens on one of lcdfbd's displays, and sends only what has changed. Failures throw
/// client::Error, after which show() may be called again.
class DisplayWriter {
public:
    /// Throws client::UsageError if the cells don't fit the display.
    DisplayWriter(const client::CommonOptions& options, const CellOptions& cells);

    CellGeometry geometry() const { return layout_.geometry; }
    /// Is readable when the daemon has gone away; show() then finds out.
    int descriptor() const { return connection_.descriptor(); }

    /// Until the first screen comes, it leaves the display alone. When the last has gone, it clears it and
    /// gives back the backlight and the cursor. Returns false if the daemon restarted halfway through.
    bool show(const RenderedScreen& view);

private:
    void update_layout();
    void show_rows(const RenderedScreen& view);
    void show_picture(const RenderedScreen& view);
    void show_cursor(const RenderedScreen& view);
    void show_backlight(std::optional<bool> lit);

    client::Connection connection_;
    client::Display display_;
    CellOptions cells_;
    CellLayout layout_;
    unsigned generation_ = 0;

    /// What the daemon is known to have; nothing after a restart or a failure.
    std::optional<RenderedScreen> shown_ = RenderedScreen{};
    bool has_drawn_ = false;
    bool has_borrowed_cursor_ = false;
    bool has_borrowed_backlight_ = false;
    bool glyphs_sent_ = false;
};

}  // namespace lcdfb::lcdproc
