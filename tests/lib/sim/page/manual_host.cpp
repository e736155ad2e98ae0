#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::test {
namespace {

using sim::PageInterface;

constexpr int ample = 3000;
// An SH1106's reset pulse and a KS0108's busy time fit into this.
constexpr int longest_wait = 12'000;

bool resets_high(const sim::PageModule& module) {
    return module.chip == "nt7450b" && module.bus == PageInterface::i8080;
}

}  // namespace

sim::PageModule wired_module(const std::string& chip, PageInterface bus, unsigned chips) {
    sim::PageModule module{.chip = chip, .bus = bus};
    if (chip == "nt7501" || chip == "nt7450b") {
        module.width = chip == "nt7501" ? 100 : 61;
        module.height = 32;
    } else if (chip == "ks0108") {
        module.width = 64;
    }
    module.width *= static_cast<int>(chips);
    unsigned next = 10;
    const auto wire = [&](const std::string& role, unsigned count = 1) {
        while (count-- != 0) {
            module.wiring.pins[role].emplace_back(next++);
        }
    };
    wire("a0");
    wire("reset");
    if (bus == PageInterface::i2c) {
        return module;
    }
    if (bus == PageInterface::spi) {
        for (unsigned select = 0; select < chips; ++select) {
            module.spi.push_back("/dev/spidev0." + std::to_string(select));
        }
        return module;
    }
    wire("cs", chips);
    if (bus == PageInterface::serial) {
        wire("si");
        wire("scl");
    } else {
        wire("data", 8);
        wire(bus == PageInterface::i8080 ? "wr" : "rw");
        wire(bus == PageInterface::i8080 ? "rd" : "e");
    }
    return module;
}

ManualPageHost::ManualPageHost(const sim::PageModule& module) : model{board, module}, module_{module} {
    for (const auto& [role, role_lines] : module.wiring.pins) {
        std::vector<unsigned> offsets;
        for (const io::Line& line : role_lines) {
            offsets.push_back(std::get<unsigned>(line));
        }
        const bool high =
            role == "cs" || role == "wr" || role == "rd" || (role == "reset" && !resets_high(module));
        lines_[role] = claim(board, offsets, high ? ~io::Levels{0} : 0);
    }
    // Some chips need time after power-on, and some after a reset.
    wait(module.chip == "ssd1315" ? 20'000'000 : 0);
    reset();
    wait(module.chip == "uc1701" ? 6'000'000 : 0);
    select(0);
    wait(ample);
    model.start_log();
}

void ManualPageHost::after(int nanoseconds, const std::string& role, io::Levels levels) {
    wait(nanoseconds);
    if (lines_.contains(role)) {
        lines(role).set(levels);
    }
}

void ManualPageHost::reset() {
    after(ample, "reset", resets_high(module_) ? 1 : 0);
    after(longest_wait, "reset", resets_high(module_) ? 0 : 1);
    wait(ample);
}

void ManualPageHost::select(unsigned chip) {
    chip_ = chip;
    const io::Levels line = io::Levels{1} << chip;
    after(ample, "cs", module_.chip == "ks0108" ? line : ~line);
}

void ManualPageHost::send(bool data, const Bytes& bytes) {
    after(ample, "a0", data ? 1 : 0);
    if (module_.bus == PageInterface::spi) {
        board.open_spi({.path = module_.spi[chip_], .hz = 2'000'000})->write(bytes);
    } else if (module_.bus == PageInterface::i2c) {
        Bytes message = bytes;
        message.insert(message.begin(), data ? 0x40 : 0x00);
        i2c()->write(message);
    } else {
        for (const std::uint8_t byte : bytes) {
            send_byte(byte);
        }
    }
    wait(ample);
}

void ManualPageHost::send_byte(std::uint8_t byte) {
    if (module_.bus == PageInterface::serial) {
        for (int bit = 7; bit >= 0; --bit) {
            after(0, "si", (byte >> bit) & 1);
            after(ample, "scl", 1);
            after(ample, "scl", 0);
        }
        return;
    }
    const bool intel = module_.bus == PageInterface::i8080;
    after(longest_wait, "data", byte);
    after(ample, intel ? "wr" : "e", intel ? 0 : 1);
    after(ample, intel ? "wr" : "e", intel ? 1 : 0);
}

int ManualPageHost::read(bool data) {
    const bool intel = module_.bus == PageInterface::i8080;
    after(longest_wait, "a0", data ? 1 : 0);
    after(0, "rw", 1);
    lines("data").make_inputs();
    after(ample, intel ? "rd" : "e", intel ? 0 : 1);
    wait(ample);
    const auto byte = static_cast<int>(lines("data").get());
    after(0, intel ? "rd" : "e", intel ? 1 : 0);
    after(ample, "rw", 0);
    lines("data").make_outputs(0);
    return byte;
}

void ManualPageHost::address(int page, int column) {
    const auto byte = [](int value) { return static_cast<std::uint8_t>(value); };
    if (module_.chip == "nt7450b") {
        commands({byte(0xB8 | page), byte(column)});
    } else if (module_.chip == "ks0108") {
        commands({byte(0xB8 | page), byte(0x40 | column)});
    } else {
        commands({byte(0xB0 | page), byte(0x10 | column >> 4), byte(column & 0x0F)});
    }
}

void ManualPageHost::clear() {
    const auto ram = model.ram(chip_);
    for (std::size_t page = 0; page < ram.size(); ++page) {
        address(static_cast<int>(page), 0);
        data(Bytes(ram[page].size()));
    }
    address(0, 0);
}

void ManualPageHost::light() {
    clear();
    commands(module_.chip == "nt7450b" ? Bytes{0xAF} : Bytes{0x2F, 0xAF});
}

std::vector<std::pair<int, int>> ManualPageHost::dots() {
    const pixel::Bitmap picture = model.picture();
    std::vector<std::pair<int, int>> dark;
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            if (picture.at(x, y)) {
                dark.emplace_back(x, y);
            }
        }
    }
    return dark;
}

void expect_violations(const std::vector<PageTraffic>& table) {
    for (const PageTraffic& row : table) {
        sim::PageModule module = wired_module(row.chip, PageInterface::spi);
        module.extra_commands = row.extra_commands;
        ManualPageHost host{module};
        host.commands(row.commands);
        host.data(row.data);
        EXPECT_EQ(violated(host.board), row.violated) << row.chip << testing::PrintToString(row.commands);
    }
}

std::string violated(sim::Board& board) {
    std::string joined;
    for (const std::string& symbol : symbols(board)) {
        joined += (joined.empty() ? "" : ", ") + symbol;
    }
    board.clear_violations();
    return joined;
}

}  // namespace lcdfb::test
