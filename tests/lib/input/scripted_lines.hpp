#pragma once

#include <algorithm>
#include <map>
#include <random>

#include "input/source.hpp"
#include "sim/board.hpp"

namespace lcdfb::test {

/// A board whose input lines follow a script, with edges queued as libgpiod 1.6's kernel interface does it.
class ScriptedLines : public sim::Board {
public:
    /// Bounces for up to `bounce` first, with pauses of 0.1 to 1 ms.
    void move(unsigned offset, bool high, io::Time at, io::Duration bounce = {}) {
        auto& levels = script_[offset];
        levels[at] = high;
        for (io::Time time = at; bounce > io::Duration{};) {
            const io::Time away = time + pause();
            time = away + pause();
            if (time > at + bounce) {
                break;
            }
            levels[away] = !high;
            levels[time] = high;
        }
    }

    /// Runs a source as its thread would, which wakes `latency` late.
    void run(input::Source& source, io::Time until, io::Duration latency = std::chrono::microseconds{100}) {
        while (true) {
            io::Time next = source.poll();
            for (const auto& [offset, levels] : script_) {
                const auto edge = levels.upper_bound(clock().now());
                next = edge != levels.end() ? std::min(next, edge->first) : next;
            }
            if (next > until) {
                sleeps_for_good = next == io::Time::max();
                return clock().wait_until(until);
            }
            clock().wait_until(std::max(next, clock().now()) + latency);
        }
    }

    std::unique_ptr<io::GpioChip> open_gpio(const std::string& /*which*/) override {
        return std::make_unique<Chip>(*this);
    }

    std::mt19937 random;
    std::map<unsigned, io::Pull> pulls;
    bool busy = false;
    bool sleeps_for_good = false;

private:
    class Input : public io::GpioInput {
    public:
        Input(ScriptedLines& board, unsigned offset)
            : board_{board}, offset_{offset}, read_until_{board.clock().now()} {}

        int descriptor() const override { return -1; }
        bool is_high() override { return level_at(board_.clock().now()); }

        // The queue drops the newest, and an edge's direction is the level a moment later.
        void read_edges(const std::function<void(io::Edge)>& take) override {
            const auto& levels = board_.script_[offset_];
            const io::Time now = board_.clock().now();
            int room = 16;
            for (auto edge = levels.upper_bound(std::exchange(read_until_, now));
                 edge != levels.end() && edge->first <= now && room-- > 0; ++edge) {
                take({edge->first, level_at(std::min(now, edge->first + std::chrono::microseconds{150}))});
            }
        }

    private:
        bool level_at(io::Time time) const {
            const auto& levels = board_.script_[offset_];
            const auto after = levels.upper_bound(time);
            return after == levels.begin() ? board_.pulls.at(offset_) == io::Pull::up
                                           : std::prev(after)->second;
        }

        ScriptedLines& board_;
        unsigned offset_;
        io::Time read_until_;
    };

    class Chip : public io::GpioChip {
    public:
        explicit Chip(ScriptedLines& board) : board_{board} {}

        std::string label() const override { return "scripted"; }
        std::string path() const override { return label(); }
        io::LineInfo line(unsigned /*offset*/) const override { return {}; }
        unsigned offset_of(const io::Line& line) const override { return std::get<unsigned>(line); }
        std::unique_ptr<io::GpioLines> request(std::span<const unsigned>, io::Levels) override {
            return nullptr;
        }

        std::unique_ptr<io::GpioInput> watch(unsigned offset, io::Pull pull) override {
            if (board_.busy) {
                throw io::DeviceError{"it is busy"};
            }
            board_.pulls[offset] = pull;
            return std::make_unique<Input>(board_, offset);
        }

    private:
        ScriptedLines& board_;
    };

    io::Duration pause() { return std::chrono::microseconds{100 + random() % 900}; }

    std::map<unsigned, std::map<io::Time, bool>> script_;
};

}  // namespace lcdfb::test
