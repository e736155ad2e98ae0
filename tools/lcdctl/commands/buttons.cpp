#include <fmt/core.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "commands/commands.hpp"
#include "files.hpp"
#include "io/log.hpp"

namespace lcdfb::lcdctl {
namespace {

void print_json_line(const client::Json& value) {
    print(value.dump(-1, ' ', false, client::Json::error_handler_t::replace) + '\n');
}

}  // namespace

void run_buttons(CommandContext& context, std::optional<int> count) {
    context.display().listen();
    for (long long printed = 0; !count || printed < *count;) {
        const auto event = context.connection().next_event(std::chrono::milliseconds{-1});
        if (!event || event->kind != client::Event::Kind::button) {
            continue;
        }
        const char* action = client::name(event->action);
        context.json()
            ? print_json_line({{"display", event->display}, {"button", event->button}, {"action", action}})
            : print(fmt::format("{} {}\n", event->button, action));
        ++printed;
    }
}

void run_press(CommandContext& context, const std::vector<std::string>& buttons) {
    if (buttons.empty()) {
        throw client::UsageError{"no button is named; give one or more, such as down or enter"};
    }
    bool all_delivered = true;
    for (const std::string& button : buttons) {
        all_delivered = context.lazy_display().press(button) && all_delivered;
    }
    if (context.json()) {
        print_json_line({{"delivered", all_delivered}});
    }
}

void print_choice(CommandContext& context, int index, const std::string& item, bool only_index) {
    if (context.json()) {
        print_json_line({{"index", index}, {"item", item}});
    } else if (only_index) {
        print(fmt::format("{}\n", index));
    } else {
        // A script needs the item as it gave it.
        print((::isatty(STDOUT_FILENO) != 0 ? io::printable(item) : item) + '\n');
    }
}

}  // namespace lcdfb::lcdctl
