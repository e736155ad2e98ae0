#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>

#include "io/gpio.hpp"

// What libgpiod 1.6 and 2.x have in common. The build takes gpiod1.cpp or gpiod2.cpp.
namespace lcdfb::io {

/// The name under which gpioinfo shows our lines.
constexpr const char* gpio_consumer = "lcdfbd";
constexpr std::size_t most_lines_in_a_request = 64;

struct GpioChipInfo {
    std::string path;
    std::string label;
    unsigned line_count = 0;
};

/// An open /dev/gpiochipN.
class GpioDevice {
public:
    virtual ~GpioDevice() = default;

    virtual const GpioChipInfo& info() const = 0;
    virtual LineInfo line(unsigned offset) const = 0;
    /// As GpioChip::request, but a refusal gives nullptr and errno.
    virtual std::unique_ptr<GpioLines> request(std::span<const unsigned> offsets, Levels levels) = 0;
    /// Likewise as GpioChip::watch.
    virtual std::unique_ptr<GpioInput> watch(unsigned offset, Pull pull) = 0;
};

/// nullptr and errno where it fails.
std::unique_ptr<GpioDevice> open_gpio_device(const std::string& path);

/// Throws the DeviceError for errno where `result` says that a call on an open chip has failed.
void check_gpio_call(int result, const GpioChipInfo& chip);

/// Makes reading an input's edges fail with EAGAIN where none is queued.
void make_nonblocking(int descriptor, const GpioChipInfo& chip);
/// How many edges libgpiod has read, by its result and errno.
int count_of_edges(int result, const GpioChipInfo& chip);

/// Levels as libgpiod takes and gives them: one element a line, 0 or 1.
template <typename Value>
struct LineValues {
    std::array<Value, most_lines_in_a_request> values;
    std::size_t count;

    LineValues(std::size_t lines, Levels levels) : count{lines} {
        for (std::size_t index = 0; index < count; ++index) {
            values[index] = static_cast<Value>(levels >> index & 1);
        }
    }

    Value* data() { return values.data(); }

    Levels levels() const {
        Levels result = 0;
        for (std::size_t index = 0; index < count; ++index) {
            result |= Levels{values[index] == 1} << index;
        }
        return result;
    }
};

/// libgpiod gives a null pointer for an empty name.
inline std::string name_or_empty(const char* name) {
    return name != nullptr ? name : "";
}

}  // namespace lcdfb::io
