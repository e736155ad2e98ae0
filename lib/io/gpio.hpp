#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <variant>

#include "io/clock.hpp"
#include "io/error.hpp"

namespace lcdfb::io {

/// One bit a line; 1 is a high level.
using Levels = std::uint64_t;

/// A line as users give it: its offset on the chip, its name, or "CHIP:LINE" for one on another chip.
using Line = std::variant<unsigned, std::string>;

struct LineInfo {
    std::string name;
    bool used = false;
    /// Who uses it, where the kernel knows.
    std::string holder;
};

/// Lines that were claimed together; bit n stands for the n-th of them. Failures throw DeviceError.
class GpioLines {
public:
    virtual ~GpioLines() = default;

    /// One call to the kernel, which may change the lines in any order. All have changed on return,
    /// except on a Raspberry Pi 5, where the change may still be on its way until read_back().
    virtual void set(Levels levels) = 0;
    virtual void read_back() { get(); }
    virtual Levels get() = 0;
    /// Turns all the lines into inputs.
    virtual void make_inputs() = 0;
    /// Turns all the lines back into outputs, at these levels.
    virtual void make_outputs(Levels levels) = 0;
};

enum class Pull { up, down };

struct Edge {
    Time at{};
    /// The level after it.
    bool high = false;
};

/// An input line whose edges the kernel queues. Failures throw DeviceError.
class GpioInput {
public:
    virtual ~GpioInput() = default;

    /// Is readable while edges are queued.
    virtual int descriptor() const = 0;
    /// Passes on those that are queued, the oldest first. Never waits.
    virtual void read_edges(const std::function<void(Edge)>& take) = 0;
    virtual bool is_high() = 0;
};

/// A GPIO controller. Lines that it has handed out stay valid after it is destroyed.
class GpioChip {
public:
    virtual ~GpioChip() = default;

    /// Such as "pinctrl-bcm2711".
    virtual std::string label() const = 0;
    /// The same for one chip, by whichever name it was opened.
    virtual std::string path() const = 0;
    virtual LineInfo line(unsigned offset) const = 0;
    /// Throws DeviceError where the chip has no such line.
    virtual unsigned offset_of(const Line& line) const = 0;
    /// Claims up to 64 lines as outputs that start at `levels`. For a busy line, the error names its holder.
    virtual std::unique_ptr<GpioLines> request(std::span<const unsigned> offsets, Levels levels) = 0;
    /// Claims a line as an input. A chip that has no pulls leaves it floating.
    virtual std::unique_ptr<GpioInput> watch(unsigned /*offset*/, Pull /*pull*/) {
        throw DeviceError{label() + " has no inputs; use a line of another chip"};
    }
};

}  // namespace lcdfb::io
