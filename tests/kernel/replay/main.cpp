// replay CONFIG RECORD [NANOSECONDS...]
//
// Plays the rig's record into the model of the configuration's first display. At each of those moments on the
// guest's monotonic clock, and at the end, it prints "glass" and the rows: '#' and '.' for pixels, or the
// text of a character module. Then it prints "violation", the symbol, a count and the first case of each
// kind, between tabs.
#include <fmt/core.h>

#include <fstream>
#include <set>

#include "config/config.hpp"
#include "display/simulate/character.hpp"
#include "display/simulate/page.hpp"
#include "display/simulate/scan.hpp"
#include "pixel/text.hpp"
#include "tests/kernel/replay/replayer.hpp"

namespace lcdfb::replay {
namespace {

/// Keeps a flood of one kind of violation from hiding the others.
class ViolationCounts {
public:
    void take_from(sim::Board& board) {
        for (const sim::Violation& violation : board.violations()) {
            ++kinds_.try_emplace(violation.symbol, Kind{violation}).first->second.count;
        }
        board.clear_violations();
    }

    void print() const {
        for (const auto& [symbol, kind] : kinds_) {
            fmt::print("violation\t{}\t{}\t{}\n", symbol, kind.count, describe(kind.first));
        }
    }

private:
    struct Kind {
        sim::Violation first;
        int count = 0;
    };

    std::map<std::string, Kind> kinds_;
};

void print_glass(sim::Model& model, const config::DisplayConfig& config) {
    std::u32string dots;
    for (const pixel::Cell& cell : model.cells()) {
        dots += cell.character;
    }
    std::size_t width = config.text_grid().columns;
    if (dots.empty()) {
        const pixel::Graymap glass = model.glass();
        width = glass.width();
        for (const std::uint8_t level : glass.bytes()) {
            dots += level > sim::Model::dark / 2 ? U'#' : U'.';
        }
    }
    fmt::print("glass\n");
    for (std::size_t start = 0; start < dots.size(); start += width) {
        fmt::print("\t{}\n", pixel::to_utf8(dots.substr(start, width)));
    }
}

void replay(const config::DisplayConfig& config, std::istream& record, std::multiset<io::Time> moments) {
    sim::Board board;
    const std::unique_ptr<sim::Model> model = std::visit(
        [&](const auto& spec) { return display::attach_model(board, spec, config.wiring); }, config.spec);
    Replayer replayer{board};
    ViolationCounts counts;
    const auto print_glass_until = [&](io::Time time) {
        for (; !moments.empty() && *moments.begin() <= time; moments.erase(moments.begin())) {
            print_glass(*model, config);
        }
    };
    while (const std::optional<RecordedEvent> event = read_event(record)) {
        print_glass_until(event->time);
        replayer.play(*event);
        counts.take_from(board);
    }
    print_glass_until(io::Time::max());
    print_glass(*model, config);
    counts.take_from(board);
    counts.print();
}

int run(const std::vector<std::string>& arguments) {
    if (arguments.size() < 2) {
        fmt::print(stderr, "usage: replay CONFIG RECORD [NANOSECONDS...]\n");
        return 2;
    }
    const config::Config config = config::load_config(arguments[0]);
    std::ifstream record{arguments[1]};
    if (!record) {
        throw std::runtime_error{"can't read " + arguments[1]};
    }
    std::multiset<io::Time> moments;
    for (std::size_t index = 2; index < arguments.size(); ++index) {
        moments.emplace(std::stoll(arguments[index]));
    }
    replay(config.displays.front(), record, std::move(moments));
    return 0;
}

}  // namespace
}  // namespace lcdfb::replay

int main(int argc, char** argv) {
    try {
        return lcdfb::replay::run({argv + 1, argv + argc});
    } catch (const std::exception& error) {
        std::fprintf(stderr, "replay: %s\n", error.what());
        return 1;
    }
}
