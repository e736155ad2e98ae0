#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <variant>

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
};

}  // namespace lcdfb::io
