#include "session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "controls.hpp"
#include "limits.hpp"
#include "screen_options.hpp"
#include "screen_scheduler.hpp"
#include "widget_arguments.hpp"

namespace lcdfb::lcdproc {
namespace {

constexpr std::string_view success = "success";
constexpr std::size_t any = limits::line_bytes;

Widget& widget_in(Screen& screen, std::string_view id) {
    if (Widget* widget = screen.find(id)) {
        return *widget;
    }
    throw CommandError{"no such widget; add it with widget_add"};
}

const Widget& frame_in(Screen& screen, std::string_view id) {
    const Widget* frame = screen.find(id);
    if (frame == nullptr || frame->type != WidgetType::frame) {
        throw CommandError{"no such frame; add it with widget_add"};
    }
    int depth = 0;
    for (const Widget* outer = frame; outer != nullptr; outer = outer->frame) {
        ++depth;
    }
    if (depth > limits::frame_depth) {
        throw CommandError{fmt::format("frames nest at most {} deep; use fewer", limits::frame_depth)};
    }
    return *frame;
}

}  // namespace

struct Session::Command {
    std::string_view name;
    std::size_t least_arguments;
    std::size_t most_arguments;
    std::string_view usage;
    void (Session::*run)(const CommandWords&);
};

const Session::Command& Session::find_command(std::string_view name) {
    using menu::ClientMenu;
    static constexpr Command commands[]{
        {"widget_set", 3, any, "SCREEN ID ARGUMENT...", &Session::widget_set},
        {"widget_add", 3, 5, "SCREEN ID TYPE [-in FRAME]", &Session::widget_add},
        {"widget_del", 2, 2, "SCREEN ID", &Session::widget_del},
        {"screen_add", 1, 1, "ID", &Session::screen_add},
        {"screen_del", 1, 1, "ID", &Session::screen_del},
        {"screen_set", 2, any, "ID -OPTION VALUE...", &Session::screen_set},
        {"hello", 0, any, "", &Session::hello},
        {"bye", 0, any, "", &Session::bye},
        {"noop", 0, any, "", &Session::noop},
        {"info", 0, any, "", &Session::info},
        {"client_set", 2, 2, "-name NAME", &Session::client_set},
        {"backlight", 1, 1, "on|off|toggle|blink|flash", &Session::set_backlight},
        {"output", 1, 1, "on|off|NUMBER", &Session::output},
        {"client_add_key", 1, any, "[-exclusively|-shared] KEY...", &Session::client_add_key},
        {"client_del_key", 1, any, "KEY...", &Session::client_del_key},
        {"menu_add_item", 3, any, "MENU ID TYPE [TEXT] [OPTION...]",
         &Session::menu_command<&ClientMenu::add_item>},
        {"menu_del_item", 1, 2, "[MENU] ID", &Session::menu_command<&ClientMenu::delete_item>},
        {"menu_set_item", 3, any, "MENU ID OPTION...", &Session::menu_command<&ClientMenu::set_item>},
        {"menu_goto", 1, 2, "ID [PREDECESSOR]", &Session::menu_command<&ClientMenu::go_to>},
        {"menu_set_main", 1, 1, "ID", &Session::menu_command<&ClientMenu::set_main>},
    };
    for (const Command& command : commands) {
        if (command.name == name) {
            return command;
        }
    }
    throw CommandError{"no such command; see man lcdfb-lcdproc"};
}

Session::Session(ScreenScheduler& scheduler, Controls& controls)
    : scheduler_{scheduler}, controls_{controls}, menu_{controls.navigator(), *this} {}

Session::~Session() {
    controls_.reservations().remove_all(*this);
    scheduler_.remove_all(*this);
}

void Session::receive(std::string_view bytes) {
    for (const char byte : bytes) {
        if (ended_) {
            return;
        }
        if (byte == '\n' || byte == '\r' || byte == '\0') {
            if (!std::exchange(line_too_long_, false)) {
                execute(charset_.decode(line_));
            }
            line_.clear();
        } else if (line_.size() < limits::line_bytes) {
            line_ += byte;
        } else if (!std::exchange(line_too_long_, true)) {
            send_error(
                CommandError{fmt::format("a line may have {} bytes; send less text", limits::line_bytes)});
        }
    }
}

void Session::send_line(std::string_view line) {
    if (pending_output_.size() + line.size() < limits::reply_bytes) {
        const std::string bytes = charset_.encode(line);
        // An id or a value may hold an escaped line break, which must not start a line of its own.
        std::replace_copy_if(
            bytes.begin(), bytes.end(), std::back_inserter(pending_output_),
            [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
        pending_output_ += '\n';
    }
}

void Session::remove(const Screen& screen) {
    scheduler_.remove(screen);
    screens_.remove_if([&](const Screen& own) { return &own == &screen; });
}

void Session::execute(std::string_view line) {
    try {
        const CommandWords words = split_words(line);
        if (words.empty()) {
            return;
        }
        const Command& command = find_command(words[0]);
        if (!greeted_ && command.name != "hello" && command.name != "bye") {
            throw CommandError{"say hello first"};
        }
        if (words.size() - 1 < command.least_arguments || words.size() - 1 > command.most_arguments) {
            throw CommandError{fmt::format("usage: {} {}", command.name, command.usage)};
        }
        (this->*command.run)(words);
    } catch (const CommandError& error) {
        send_error(error);
    }
}

void Session::send_error(const CommandError& error) {
    send_line(std::string{"huh? "} + error.what());
}

Screen& Session::screen(std::string_view id) {
    for (Screen& own : screens_) {
        if (own.id == id) {
            return own;
        }
    }
    throw CommandError{"no such screen; add it with screen_add"};
}

void Session::check_room_for(std::size_t bytes) const {
    for (const Screen& own : screens_) {
        bytes += sizeof(Screen) + own.id.size() + own.widget_bytes;
    }
    if (bytes > limits::held_bytes) {
        throw CommandError{
            fmt::format("a client may hold {} KiB; delete some widgets", limits::held_bytes / 1024)};
    }
}

void Session::hello(const CommandWords& /*words*/) {
    greeted_ = true;
    const CellGeometry& display = scheduler_.geometry();
    // Clients parse this line, and some choose their commands by the version.
    send_line(fmt::format("connect LCDproc 0.5.9 protocol 0.3 lcd wid {} hgt {} cellwid {} cellhgt {}",
                          display.columns, display.rows, display.cell_width, display.cell_height));
}

void Session::bye(const CommandWords& /*words*/) {
    ended_ = true;
}

void Session::noop(const CommandWords& /*words*/) {
    send_line("noop complete");
}

void Session::info(const CommandWords& /*words*/) {
    send_line("lcdfb " LCDFB_VERSION);
}

void Session::client_set(const CommandWords& words) {
    if (option_name(words[1]) != "name") {
        throw CommandError{"no such option; a client has only -name"};
    }
    menu_.set_name(words[2]);
    send_line(success);
}

void Session::set_backlight(const CommandWords& words) {
    // LCDd answers an unknown mode with success too.
    backlight_.apply(words[1]);
    send_line(success);
}

void Session::output(const CommandWords& words) {
    if (words[1] != "on" && words[1] != "off" && !leading_number(words[1])) {
        throw CommandError{"no such output state; use on, off or a number"};
    }
    send_line(success);
}

void Session::screen_add(const CommandWords& words) {
    const std::string& id = words[1];
    if (std::any_of(screens_.begin(), screens_.end(), [&](const Screen& own) { return own.id == id; })) {
        throw CommandError{"that screen exists already; choose another id"};
    }
    if (screens_.size() == limits::screens) {
        throw CommandError{fmt::format("a client may have {} screens; delete one", limits::screens)};
    }
    check_room_for(sizeof(Screen) + id.size());
    scheduler_.add(*this, screens_.emplace_back(Screen{.id = id}));
    send_line(success);
}

void Session::screen_del(const CommandWords& words) {
    remove(screen(words[1]));
    send_line(success);
}

void Session::screen_set(const CommandWords& words) {
    Screen& target = screen(words[1]);
    for (std::size_t at = 2; at < words.size(); ++at) {
        try {
            const std::string_view name = option_name(words[at]);
            if (!is_screen_option(name)) {
                throw CommandError{"no such option; see man lcdfb-lcdproc"};
            }
            if (++at == words.size()) {
                throw CommandError{fmt::format("-{} lacks its value; add one", name)};
            }
            set_screen_option(target, name, words[at], scheduler_.geometry());
            send_line(success);
        } catch (const CommandError& error) {
            send_error(error);
        }
    }
}

void Session::widget_add(const CommandWords& words) {
    Screen& target = screen(words[1]);
    Widget widget{.id = words[2], .type = widget_type(words[3])};
    if (words.size() > 4 && option_name(words[4]) == "in") {
        if (words.size() == 5) {
            throw CommandError{"-in lacks its frame; add the frame's id"};
        }
        widget.frame = &frame_in(target, words[5]);
    }
    if (target.find(widget.id) == nullptr) {
        if (target.widgets.size() == limits::widgets_a_screen) {
            throw CommandError{
                fmt::format("a screen may have {} widgets; delete one", limits::widgets_a_screen)};
        }
        check_room_for(widget.size());
        target.widget_bytes += widget.size();
        target.widgets.push_back(std::move(widget));
    }
    send_line(success);
}

void Session::widget_del(const CommandWords& words) {
    Screen& target = screen(words[1]);
    target.remove(widget_in(target, words[2]));
    send_line(success);
}

void Session::widget_set(const CommandWords& words) {
    Screen& target = screen(words[1]);
    Widget& widget = widget_in(target, words[2]);
    Widget changed = with_arguments(widget, std::span{words}.subspan(3));
    check_room_for(changed.size() - std::min(changed.size(), widget.size()));
    target.widget_bytes = target.widget_bytes - widget.size() + changed.size();
    widget = std::move(changed);
    // Or it would keep the room of a long text that a short one has replaced.
    widget.text.shrink_to_fit();
    send_line(success);
}

void Session::client_add_key(const CommandWords& words) {
    const bool has_option = words[1].starts_with('-');
    const bool exclusive = words[1] == "-exclusively";
    if (has_option && !exclusive && words[1] != "-shared") {
        send_error(CommandError{"Invalid option: " + words[1]});
    }
    for (const std::string& key : std::span{words}.subspan(has_option ? 2 : 1)) {
        try {
            controls_.reservations().add(this, key, exclusive);
        } catch (const CommandError& error) {
            send_error(error);
        }
    }
    send_line(success);
}

void Session::client_del_key(const CommandWords& words) {
    for (const std::string& key : std::span{words}.subspan(1)) {
        controls_.reservations().remove(*this, key);
    }
    send_line(success);
}

template <void (menu::ClientMenu::*run)(const CommandWords&)>
void Session::menu_command(const CommandWords& words) {
    (menu_.*run)(words);
    send_line(success);
}

}  // namespace lcdfb::lcdproc
