// scan_host KEYS.toml: the NT7701 driver with its real threads and guard, on a board that is the current
// folder.
//
// A line is claimed by locking the file line-N, so it is freed with its process and keeps its level, as on a
// Raspberry Pi. Each change of LP, DISPOFF or VLCD adds "NANOSECONDS LINE LEVEL" to the file `wires`; a video
// frame counts as a pulse of LP. The scan hangs while a file `stall` exists, and fails while there is a file
// `fail`. Line N can't be claimed while there is a file busy-N.
//
// Commands on standard input: on, off, show, stats. Each is answered with a line, and the input's end is the
// exit.
#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/file.h>

#include <fstream>
#include <iostream>
#include <sstream>
#include <thread>

#include "chip/scan/guard.hpp"
#include "config/scan/keys.hpp"
#include "io/descriptor.hpp"
#include "tests/lib/chip/scan/real_time_board.hpp"

namespace lcdfb::test {
namespace {

using namespace std::chrono_literals;

constexpr unsigned lp_line = 5;
constexpr unsigned first_power_line = 24;

void record(unsigned line, bool high) {
    static const io::Descriptor wires{::open("wires", O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600)};
    const io::Time now = std::chrono::steady_clock::now().time_since_epoch();
    const std::string text = fmt::format("{} {} {:d}\n", now.count(), line, high);
    if (::write(wires.get(), text.data(), text.size()) < 0) {
        io::throw_errno("cannot record a level");
    }
}

void record_latch() {
    while (::access("stall", F_OK) == 0) {
        std::this_thread::sleep_for(1ms);
    }
    if (::access("fail", F_OK) == 0) {
        throw io::DeviceError{"the scan's lines fail"};
    }
    record(lp_line, false);
}

void record_call(const std::vector<unsigned>& offsets, io::Levels before, io::Levels after) {
    for (std::size_t index = 0; index < offsets.size(); ++index) {
        const bool moves = ((before ^ after) >> index & 1U) != 0;
        const bool high = (after >> index & 1U) != 0;
        if (moves && offsets[index] >= first_power_line) {
            record(offsets[index], high);
        } else if (moves && offsets[index] == lp_line && !high) {
            record_latch();
        }
    }
}

class FileBoard : public RealTimeBoard {
public:
    FileBoard() : RealTimeBoard{"files"} {}

    std::unique_ptr<io::Scanout> open_scanout(const std::string&, const io::VideoMode& mode) override {
        return std::make_unique<TimedScanout>(mode, record_latch);
    }

private:
    CallbackLines::Call claim(const std::vector<unsigned>& offsets, io::Levels levels) override {
        const auto locks = std::make_shared<std::vector<io::Descriptor>>();
        for (const unsigned offset : offsets) {
            locks->emplace_back(
                ::open(fmt::format("line-{}", offset).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
            if (::flock(locks->back().get(), LOCK_EX | LOCK_NB) != 0 ||
                ::access(fmt::format("busy-{}", offset).c_str(), F_OK) == 0) {
                throw io::DeviceError{fmt::format("line {} is busy", offset)};
            }
        }
        record_call(offsets, ~levels & 1U, levels & 1U);
        return [locks, offsets](io::Levels before, io::Levels after) { record_call(offsets, before, after); };
    }
};

// Returns when to call it again. The daemon's Display starts a driver anew in the same way.
io::Duration check_health(chip::Driver& driver, const chip::Frame& frame, bool& still_lit) {
    try {
        if (still_lit) {
            driver.start({}, frame);
            still_lit = false;
        }
        return driver.check_health().value_or(1s);
    } catch (const chip::GlassStillLit& error) {
        if (!std::exchange(still_lit, true)) {
            std::cerr << error.what() << '\n';
        }
        return 100ms;
    }
}

void serve(chip::Driver& driver, const chip::Frame& frame) {
    driver.start({}, frame);
    for (bool still_lit = false;;) {
        const auto wait =
            std::chrono::ceil<std::chrono::milliseconds>(check_health(driver, frame, still_lit));
        pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
        std::string command;
        if (::poll(&input, 1, static_cast<int>(wait.count())) <= 0) {
            continue;
        }
        if (!std::getline(std::cin, command)) {
            return;
        }
        if (command == "show") {
            driver.show(frame);
        } else if (command != "stats") {
            driver.apply({.power = command == "on" ? chip::Power::on : chip::Power::save});
        }
        const chip::ScanCounters scan = driver.counters().scan.value_or(chip::ScanCounters{});
        std::cout << fmt::format(R"({{"frame_hz": {}, "stalls": {}}})", scan.frame_hz, scan.stalls) << '\n'
                  << std::flush;
    }
}

int run(int argc, char** argv) {
    FileBoard board;
    if (argv[1] == std::string_view{"--guard"}) {
        return chip::scan::run_guard(argc, argv, board);
    }
    std::ostringstream toml;
    toml << std::ifstream{argv[argc - 1]}.rdbuf();
    config::Section section = config::Document{toml.str(), "keys"}.root();
    config::DisplayKeys keys{section, chip::chip_type("nt7701")};
    const chip::ScanSpec spec = config::scan::read_spec(keys);
    const chip::Environment environment{board, keys.wiring, "main"};
    if (argv[1] == std::string_view{"--switch-off"}) {
        chip::scan::switch_off(spec, environment);
    } else {
        serve(*chip::open_driver(spec, environment), pixel::Bitmap{spec.glass.width, spec.glass.height});
    }
    return 0;
}

}  // namespace
}  // namespace lcdfb::test

int main(int argc, char** argv) {
    try {
        return argc < 2 ? 2 : lcdfb::test::run(argc, argv);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
