#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/page/module.hpp"
#include "tests/lib/sim/probe.hpp"

namespace lcdfb::test {

using Bytes = std::vector<std::uint8_t>;
using Dots = std::vector<std::pair<int, int>>;

/// A module with every pin of its bus wired, and `chips` chip selects.
sim::PageModule wired_module(const std::string& chip, sim::PageInterface bus, unsigned chips = 1);

/// A page module whose pins a test moves by hand. It starts after a reset, with chip 0 selected.
class ManualPageHost {
public:
    explicit ManualPageHost(const sim::PageModule& module);

    /// Waits, and then moves the line of a role; "data" takes a byte and "cs" a bit for each chip.
    void after(int nanoseconds, const std::string& role, io::Levels levels);
    void wait(int nanoseconds) { board.clock().wait(io::Duration{nanoseconds}); }
    io::GpioLines& lines(const std::string& role) { return *lines_.at(role); }
    std::unique_ptr<io::I2cDevice> i2c() { return board.open_i2c(module_.i2c, module_.address); }

    // These keep far from every limit.
    void reset();
    void select(unsigned chip);
    void commands(const Bytes& bytes) { send(false, bytes); }
    void data(const Bytes& bytes) { send(true, bytes); }
    int read(bool data);
    void clear();
    /// Clears the RAM, and switches an LCD's power circuits and display on.
    void light();
    /// Sets the page and the column.
    void address(int page, int column);

    /// The dark pixels, as {x, y}.
    std::vector<std::pair<int, int>> dots();

    sim::Board board;
    sim::PageModel model;

private:
    void send(bool data, const Bytes& bytes);
    void send_byte(std::uint8_t byte);

    sim::PageModule module_;
    std::map<std::string, std::unique_ptr<io::GpioLines>> lines_;
    unsigned chip_ = 0;
};

/// The kinds of violation since the last call, in alphabetical order and with commas between them.
std::string violated(sim::Board& board);

/// What a chip gets on SPI after a reset, and what it must report.
struct PageTraffic {
    const char* chip;
    Bytes commands;
    const char* violated = "";
    Bytes data;
    Bytes extra_commands;
};

void expect_violations(const std::vector<PageTraffic>& table);

}  // namespace lcdfb::test
