#include <algorithm>

#include "lcdproc/controls.hpp"
#include "lcdproc/paint.hpp"
#include "lcdproc/session.hpp"
#include "tests/fuzz/target.hpp"

void lcdfb::fuzz::try_input(std::string_view input) {
    using namespace lcdproc;
    constexpr int width = 72;
    constexpr int height = 24;
    const CellLayout layout = graphic_layout({width, height});
    ScreenScheduler scheduler{layout.geometry};
    Controls controls{scheduler, input.size() % 2 == 1};
    // The bytes that follow a '!' press buttons too.
    const auto press_buttons = [&](std::string_view text) {
        constexpr const char* buttons[]{"up", "down", "left", "right", "enter", "back", "5", "A"};
        for (const unsigned char byte : text.substr(std::min(text.find('!'), text.size()))) {
            for (const auto action : {client::ButtonAction::press, client::ButtonAction::release}) {
                controls.take(
                    {.kind = client::Event::Kind::button, .button = buttons[byte % 8], .action = action}, {});
            }
        }
    };
    {
        Session session{scheduler, controls};
        // In pieces that split lines, as TCP may, and with time passing between them.
        constexpr std::size_t piece = 61;
        for (std::size_t start = 0; start < input.size() && !session.ended(); start += piece) {
            session.receive(input.substr(start, piece));
            press_buttons(input.substr(start, piece));
            for (const std::u32string& row : controls.tick().rows) {
                require(std::ranges::all_of(row, [](char32_t cell) { return cell >= U' '; }),
                        "no control character is shown");
            }
        }
        paint(controls.tick(), {width, height}, layout);
        require(session.pending_output().empty() || session.pending_output().back() == '\n',
                "replies are whole lines");
    }
    require(scheduler.empty(), "a client's screens leave with it");
    require(controls.navigator().main_menu().children.empty(), "a client's menu leaves with it");
}
