#pragma once

#include <list>
#include <string>
#include <string_view>

#include "screen.hpp"
#include "words.hpp"

namespace lcdfb::lcdproc {

class Stage;

/// One client: it takes the bytes that the client sends, keeps its screens, and queues the replies.
class Session {
public:
    /// The stage outlives the session.
    explicit Session(Stage& stage) : stage_{stage} {}
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session();

    /// Carries out each command that these bytes complete.
    void receive(std::string_view bytes);
    /// The client has said `bye`.
    bool ended() const { return ended_; }

    /// Queues a line for the client, unless it has left too many unread.
    void say(std::string_view line);
    /// What waits to be sent. The sender erases what it has sent.
    std::string& outbox() { return outbox_; }

    const Backlight& backlight() const { return backlight_; }
    void remove(const Screen& screen);

private:
    struct Command;
    static const Command& find_command(std::string_view name);

    void execute(std::string_view line);
    void refuse(const Refusal& refusal);
    Screen& screen(std::string_view id);
    void reserve(std::size_t bytes) const;

    void accept(const Words& words);
    void hello(const Words& words);
    void bye(const Words& words);
    void noop(const Words& words);
    void info(const Words& words);
    void client_set(const Words& words);
    void set_backlight(const Words& words);
    void output(const Words& words);
    void screen_add(const Words& words);
    void screen_del(const Words& words);
    void screen_set(const Words& words);
    void widget_add(const Words& words);
    void widget_del(const Words& words);
    void widget_set(const Words& words);

    Stage& stage_;
    std::string line_;
    bool line_too_long_ = false;
    std::string outbox_;
    bool greeted_ = false;
    bool ended_ = false;
    Backlight backlight_;
    std::list<Screen> screens_;
};

}  // namespace lcdfb::lcdproc
