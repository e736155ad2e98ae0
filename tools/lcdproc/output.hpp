#pragma once

#include <optional>
#include <string>

#include "client/display.hpp"
#include "stage.hpp"

namespace lcdfb::lcdproc {

struct OutputOptions {
    std::string socket;
    std::string display;
    /// How many times a graphic display's font is enlarged.
    int scale = 1;
};

/// Puts views on one of lcdfbd's displays, and sends only what has changed. Failures throw client::Error,
/// after which show() may be called again.
class Output {
public:
    explicit Output(const OutputOptions& options);

    Geometry geometry() const { return geometry_; }
    /// Is readable when the daemon has gone away; show() then finds out.
    int descriptor() const { return connection_.descriptor(); }

    /// Until the first screen comes, it leaves the display alone. When the last has gone, it clears it and
    /// gives the backlight and the cursor back. Returns false if the daemon restarted halfway through.
    bool show(const View& view);

private:
    void learn_display();
    void show_rows(const View& view);
    void show_picture(const View& view);
    void show_cursor(const View& view);
    void show_backlight(std::optional<bool> lit);

    client::Connection connection_;
    client::Display display_;
    int scale_;
    Geometry geometry_;
    unsigned generation_ = 0;

    /// What the daemon is known to have; nothing after a restart or a failure.
    std::optional<View> shown_ = View{};
    bool glass_is_ours_ = false;
    bool cursor_is_ours_ = false;
    bool glyphs_sent_ = false;
    struct BorrowedBacklight {
        int users_level;
        int our_level;
    };
    std::optional<BorrowedBacklight> backlight_;
};

}  // namespace lcdfb::lcdproc
