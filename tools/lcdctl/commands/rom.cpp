#include <fmt/core.h>

#include <algorithm>

#include "commands/commands.hpp"
#include "files.hpp"
#include "keyboard.hpp"
#include "pixel/rom_code.hpp"
#include "pixel/text.hpp"
#include "trial.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

/// The 256 codes as pages of rows such as "A8 abcd efgh": the first code, and characters in groups of four.
class RomPages {
public:
    static constexpr int least_columns = 4;

    explicit RomPages(const client::Info& shape) : rows_{shape.rows} {
        while (row_codes_ > 1 && width_of(row_codes_) > shape.columns) {
            row_codes_ /= 2;
        }
    }

    int count() const { return (all_codes + page_codes() - 1) / page_codes(); }
    /// Pages count from 1.
    int first_code(int page) const { return (page - 1) * page_codes(); }
    int last_code(int page) const { return std::min(page * page_codes(), all_codes) - 1; }

    std::string text(int page) const {
        std::string lines;
        for (int first = first_code(page); first <= last_code(page); first += row_codes_) {
            std::u32string row;
            for (int index = 0; index < row_codes_; ++index) {
                row += index % group == 0 ? U" " : U"";
                row += pixel::from_rom_code(first + index);
            }
            lines += fmt::format("{:02X}{}\n", first, pixel::to_utf8(row));
        }
        return lines;
    }

private:
    static constexpr int all_codes = 256;
    static constexpr int group = 4;

    static int width_of(int codes) { return 2 + codes + (codes + group - 1) / group; }
    int page_codes() const { return rows_ * row_codes_; }

    int rows_;
    int row_codes_ = 16;
};

class RomBrowser {
public:
    RomBrowser(CommandContext& context, const RomPages& pages)
        : context_{context}, pages_{pages}, trial_{context.whole_display()} {}

    bool has_terminal() const { return keyboard_.is_terminal(); }

    void follow_keys(int page) {
        fmt::print(stderr,
                   "Each row starts with the code of its first character, in hexadecimal.\n"
                   "Turn the pages with the arrow keys or Space; q quits.\n");
        while (true) {
            show(page);
            const int pressed = wait_for_keystroke(std::chrono::hours{24});
            if (quits(pressed)) {
                return;
            }
            page = (page - 1 + pages_.count() + step_of(pressed)) % pages_.count() + 1;
        }
    }

    void follow_timer(int first, int last, double seconds) {
        const std::chrono::duration<double> interval{seconds};
        for (int page = first; page <= last; ++page) {
            show(page);
            if (quits(wait_for_keystroke(std::chrono::ceil<std::chrono::milliseconds>(interval)))) {
                return;
            }
        }
    }

private:
    static bool quits(int pressed) {
        return pressed == keystroke::quit || pressed == keystroke::end_of_input;
    }

    static int step_of(int pressed) {
        const auto is_among = [&](std::initializer_list<int> keys) {
            return std::ranges::find(keys, pressed) != keys.end() ? 1 : 0;
        };
        return is_among({keystroke::right, keystroke::down, keystroke::enter, ' ', 'l', 'j'}) -
               is_among({keystroke::left, keystroke::up, 'h', 'k'});
    }

    void show(int page) {
        trial_.layer().text(pages_.text(page));
        constexpr const char* json = R"({{"first":{2},"last":{3},"page":{0},"pages":{1}}})";
        constexpr const char* plain = "page {} of {}: codes {:#04x} to {:#04x}";
        print(fmt::format(fmt::runtime(context_.json() ? json : plain), page, pages_.count(),
                          pages_.first_code(page), pages_.last_code(page)) +
              '\n');
    }

    // If the daemon restarts meanwhile, the connection renews the trial.
    int wait_for_keystroke(std::chrono::milliseconds longest) {
        using SteadyClock = std::chrono::steady_clock;
        client::Connection& connection = context_.connection();
        const auto end = SteadyClock::now() + longest;
        int pressed = keystroke::none;
        do {
            connection.next_event({});
            const auto left = std::chrono::ceil<std::chrono::milliseconds>(end - SteadyClock::now());
            pressed = keyboard_.wait(std::max(left, {}), connection.descriptor());
        } while (pressed == keystroke::none && SteadyClock::now() < end);
        return pressed;
    }

    CommandContext& context_;
    const RomPages& pages_;
    // It comes first, so that signals stay blocked until the display is restored.
    Keyboard keyboard_{Keyboard::Source::terminal_only};
    Trial trial_;
};

}  // namespace

void run_rom(CommandContext& context, const RomOptions& options) {
    constexpr double usual_seconds = 3;
    const client::Info& shape = context.whole_display().info();
    if (shape.graphic() || shape.columns < RomPages::least_columns) {
        throw client::Error{client::ErrorKind::unsupported,
                            fmt::format("display {} ({}) has no ROM to show; choose a character display of "
                                        "at least {} columns with -d",
                                        shape.name, shape.chip, RomPages::least_columns)};
    }
    const RomPages pages{shape};
    const int first = options.page.value_or(1);
    if (first > pages.count()) {
        throw UsageError{
            fmt::format("--page can't be {} on this display; give 1 to {}", first, pages.count())};
    }
    RomBrowser browser{context, pages};
    if (browser.has_terminal() && !options.seconds) {
        browser.follow_keys(first);
    } else {
        browser.follow_timer(first, options.page.value_or(pages.count()),
                             options.seconds.value_or(usual_seconds));
    }
}

}  // namespace lcdfb::lcdctl
