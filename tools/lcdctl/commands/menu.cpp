#include "menu.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "client/address.hpp"
#include "client/program/own_layers.hpp"
#include "commands/commands.hpp"
#include "files.hpp"
#include "io/files.hpp"
#include "pixel/text.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

constexpr std::size_t most_menu_bytes = 1 << 20;
constexpr std::size_t most_menu_items = 10'000;

using client::Deadline;
using client::MenuButton;

std::vector<std::string> read_menu_items() {
    InputFile input{"-"};
    if (input.is_terminal()) {
        throw UsageError{"the menu has no items; give them as arguments, or pipe in one a line"};
    }
    std::vector<std::uint8_t> bytes;
    if (!input.read_rest(bytes, most_menu_bytes)) {
        throw UsageError{"a menu's items have at most 1 MiB in all; give fewer"};
    }
    std::vector<std::string> items;
    for (const std::u32string& line : pixel::split_lines(io::as_text(bytes))) {
        items.push_back(pixel::to_utf8(line));
    }
    return items;
}

std::u32string in_one_line(const std::string& text) {
    std::u32string joined;
    for (const std::u32string& line : pixel::decode_lines(text)) {
        joined += joined.empty() ? line : U' ' + line;
    }
    return joined.erase(joined.find_last_not_of(U' ') + 1);
}

/// Shows a menu on a layer of its own, until somebody has chosen.
class MenuSession {
public:
    MenuSession(CommandContext& context, draw::List list)
        : display_{context.whole_display()},
          layer_{display_.layer(client::own_layer_name("menu"), layer_properties(display_.info()))},
          menu_{make_menu(std::move(list), layer_.info())} {
        layer_.listen(client::menu_button_names());
        display_.wake();
        guard_.emplace(context.guard_against_outages());
    }
    MenuSession(const MenuSession&) = delete;
    MenuSession& operator=(const MenuSession&) = delete;

    // The daemon would do this too, but only after the program has ended.
    ~MenuSession() {
        try {
            display_.remove_layer(client::layer_of(layer_.name()));
        } catch (const std::exception&) {
            return;
        }
    }

    /// The chosen item; nothing after `back`, or after `timeout` without a press.
    std::optional<int> run(std::optional<Deadline::duration> timeout) {
        Deadline last_press = Deadline::clock::now();
        while (true) {
            // A knob that is turned quickly gives more steps than the bus can show.
            std::optional<client::Event> event = display_.connection().next_event({});
            const Deadline give_up_at = timeout ? last_press + *timeout : Deadline::max();
            if (!event) {
                draw_if_due();
                // A button that is held is still being pressed.
                const Deadline decide_at = buttons_.due() != Deadline::max() ? buttons_.due() : give_up_at;
                client::wait_until_readable({display_.connection().descriptor()},
                                            std::min({decide_at, menu_.scroll_due(), draw_at_}));
                event = display_.connection().next_event({});
            }
            const Deadline now = Deadline::clock::now();
            const bool is_button = event && event->kind == client::Event::Kind::button;
            last_press = is_button ? now : last_press;
            const std::optional<MenuButton> button =
                event ? buttons_.take(*event, now) : buttons_.take_hold(now);
            if (button == MenuButton::enter) {
                return menu_.list().selected;
            }
            if (button == MenuButton::back ||
                (!is_button && now >= give_up_at && buttons_.due() == Deadline::max())) {
                return std::nullopt;
            }
            if (button) {
                menu_.move(*button, event && event->action == client::ButtonAction::repeat, now);
            } else if (now >= menu_.scroll_due()) {
                menu_.scroll(now);
            } else if (!event || is_button) {
                continue;
            }
            draw_at_ = now;
        }
    }

private:
    static client::LayerProperties layer_properties(const client::Info& display) {
        return {.z = client::menu_z,
                .format = display.graphic() ? std::optional{"mono"} : std::nullopt,
                .owned = true};
    }

    static Menu make_menu(draw::List list, const client::Info& shape) {
        const draw::Size room = shape.graphic() ? draw::list_room_in_pixels(list, size_of(shape))
                                                : draw::list_room_in_cells(list, {shape.columns, shape.rows});
        return {std::move(list), room, Deadline::clock::now()};
    }

    void draw_if_due() {
        constexpr std::chrono::seconds retry_pause{1};
        if (const Deadline now = Deadline::clock::now(); guard_ && now >= draw_at_) {
            draw_at_ = guard_->attempt([&] { draw(); }) ? Deadline::max() : now + retry_pause;
        }
    }

    // A reload may have changed the display.
    void follow_size() {
        const auto extent = [](const client::Info& info) {
            return info.graphic() ? size_of(info) : draw::Size{info.columns, info.rows};
        };
        if (const draw::Size size = extent(display_.refresh()); size != extent(layer_.info())) {
            layer_.change_layer({.width = size.width, .height = size.height});
            menu_ = make_menu(menu_.list(), layer_.info());
        }
    }

    void draw() {
        follow_size();
        const client::Info shape = layer_.info();
        if (shape.graphic()) {
            show_image(layer_, shape, draw::draw_list(menu_.list(), size_of(shape)));
            return;
        }
        std::string text;
        for (const std::u32string& line : draw::list_in_cells(menu_.list(), {shape.columns, shape.rows})) {
            text += pixel::to_utf8(line) + '\n';
        }
        layer_.text(text);
    }

    client::Display& display_;
    client::Display layer_;
    Menu menu_;
    client::MenuButtons buttons_;
    std::optional<client::OutageGuard> guard_;
    Deadline draw_at_ = Deadline::min();
};

}  // namespace

int run_menu(CommandContext& context, const MenuOptions& options) {
    constexpr int exit_nothing_chosen = 3;
    const std::vector<std::string> items = options.items.empty() ? read_menu_items() : options.items;
    if (items.size() > most_menu_items) {
        throw UsageError{fmt::format("a menu has at most {} items; give fewer", most_menu_items)};
    }
    // Blank items are not shown, but count, so that an index is a line's number.
    draw::List list{.title = in_one_line(options.title)};
    std::vector<int> indexes;
    for (int index = 0; index < std::ssize(items); ++index) {
        if (std::u32string label = in_one_line(items[index]); !label.empty()) {
            list.selected = index <= options.select ? static_cast<int>(indexes.size()) : list.selected;
            list.items.push_back(std::move(label));
            indexes.push_back(index);
        }
    }
    if (indexes.empty()) {
        throw UsageError{"the menu has no items; give them as arguments, or pipe in one a line"};
    }
    if (options.select >= std::ssize(items)) {
        throw UsageError{fmt::format("--select can't be {}; give 0 to {}", options.select, items.size() - 1)};
    }

    const auto timeout =
        std::chrono::ceil<Deadline::duration>(std::chrono::duration<double>{options.timeout});
    const std::optional<int> chosen = MenuSession{context, std::move(list)}.run(
        options.timeout > 0 ? std::optional{timeout} : std::nullopt);
    if (!chosen) {
        return exit_nothing_chosen;
    }
    const int index = indexes[*chosen];
    print_choice(context, index, items[index], options.prints_index);
    return 0;
}

}  // namespace lcdfb::lcdctl
