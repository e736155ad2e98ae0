#pragma once

#include <list>
#include <string>
#include <string_view>

#include "charset.hpp"
#include "menu/client_menu.hpp"
#include "screen.hpp"
#include "words.hpp"

namespace lcdfb::lcdproc {

class Controls;
class ScreenScheduler;

/// One client: it takes the bytes that the client sends, keeps its screens and its menu, and queues the
/// replies.
class Session {
public:
    /// Both outlive the session.
    Session(ScreenScheduler& scheduler, Controls& controls);
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    /// Carries out each command that these bytes complete.
    void receive(std::string_view bytes);
    /// What the bytes that it receives and sends mean.
    void set_charset(const Charset& charset) { charset_ = charset; }
    /// The client has said `bye`.
    bool ended() const { return ended_; }

    /// Queues a line for the client, unless it has left too many unread.
    void send_line(std::string_view line);
    /// What waits to be sent. The sender erases what it has sent.
    std::string& pending_output() { return pending_output_; }

    const BacklightRequest& backlight() const { return backlight_; }
    void remove(const Screen& screen);

private:
    struct Command;
    static const Command& find_command(std::string_view name);

    void execute(std::string_view line);
    void send_error(const CommandError& error);
    Screen& screen(std::string_view id);
    void check_room_for(std::size_t bytes) const;

    void hello(const CommandWords& words);
    void bye(const CommandWords& words);
    void noop(const CommandWords& words);
    void info(const CommandWords& words);
    void client_set(const CommandWords& words);
    void set_backlight(const CommandWords& words);
    void output(const CommandWords& words);
    void screen_add(const CommandWords& words);
    void screen_del(const CommandWords& words);
    void screen_set(const CommandWords& words);
    void widget_add(const CommandWords& words);
    void widget_del(const CommandWords& words);
    void widget_set(const CommandWords& words);
    void client_add_key(const CommandWords& words);
    void client_del_key(const CommandWords& words);
    template <void (menu::ClientMenu::*run)(const CommandWords&)>
    void menu_command(const CommandWords& words);

    ScreenScheduler& scheduler_;
    Controls& controls_;
    std::string line_;
    Charset charset_;
    bool line_too_long_ = false;
    std::string pending_output_;
    bool greeted_ = false;
    bool ended_ = false;
    BacklightRequest backlight_;
    std::list<Screen> screens_;
    /// Last, since it sends events as it is destroyed.
    menu::ClientMenu menu_;
};

}  // namespace lcdfb::lcdproc
