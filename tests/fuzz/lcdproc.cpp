#include <algorithm>

#include "lcdproc/paint.hpp"
#include "lcdproc/session.hpp"
#include "tests/fuzz/target.hpp"

void lcdfb::fuzz::try_input(std::string_view input) {
    using namespace lcdproc;
    constexpr int width = 72;
    constexpr int height = 24;
    ScreenScheduler scheduler{graphic_geometry(width, height, 1)};
    {
        Session session{scheduler};
        // In pieces that split lines, as TCP may, and with time passing between them.
        constexpr std::size_t piece = 61;
        for (std::size_t start = 0; start < input.size() && !session.ended(); start += piece) {
            session.receive(input.substr(start, piece));
            for (const std::u32string& row : scheduler.tick().rows) {
                require(std::ranges::all_of(row, [](char32_t cell) { return cell >= U' '; }),
                        "no control character is shown");
            }
        }
        paint(scheduler.tick(), width, height, 1);
        require(session.pending_output().empty() || session.pending_output().back() == '\n',
                "replies are whole lines");
    }
    require(scheduler.empty(), "a client's screens leave with it");
}
