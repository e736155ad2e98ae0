#pragma once

#include "client/program/menu_buttons.hpp"
#include "key_reservations.hpp"
#include "menu/navigator.hpp"
#include "menu/view.hpp"
#include "screen_scheduler.hpp"

namespace lcdfb::lcdproc {

/// What the buttons do. Each key goes to a client, to the menu or to the rotation of the screens. While the
/// menu is open, it shows instead of the screens.
class Controls {
public:
    /// `knob` is for a display without left and right buttons. The scheduler outlives the controls.
    explicit Controls(ScreenScheduler& scheduler, bool knob = false);

    KeyReservations& reservations() { return reservations_; }
    menu::Navigator& navigator() { return navigator_; }

    /// Any kind of event may be given.
    void take(const client::Event& event, client::Deadline time);
    /// When to call take_hold(); Deadline::max() unless `enter` is held.
    client::Deadline hold_due() const { return buttons_.due(); }
    void take_hold(client::Deadline now);

    /// Whether the menu is open, or was in the last picture.
    bool menu_shows() const { return menu_open() || scheduler_.covered(); }
    /// What the display is to show now.
    RenderedScreen view();
    /// Lets one tick pass.
    RenderedScreen tick();
    /// Whether the last picture may change by itself.
    bool needs_ticks() const { return menu_open() ? menu_view_.scrolling() : !scheduler_.empty(); }

private:
    bool menu_open() const { return navigator_.open_item() != nullptr; }
    void press(std::string_view key);
    bool send_to_client(std::string_view key);
    void press_on_server(std::string_view key);

    ScreenScheduler& scheduler_;
    bool knob_;
    KeyReservations reservations_;
    menu::Navigator navigator_{knob_};
    menu::View menu_view_{navigator_};
    client::MenuButtons buttons_;
    /// A client got the last press of `enter`, so its release does not count.
    bool enter_sent_ = false;
};

}  // namespace lcdfb::lcdproc
