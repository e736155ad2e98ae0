#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "io/wiring.hpp"
#include "sim/model.hpp"

namespace lcdfb::sim {

enum class PageInterface { spi, serial, i8080, m6800, i2c };

/// A module with page chips, as it was built and wired. It holds no register values.
struct PageModule {
    /// The kernel PWM that feeds an NT7450B's CL pin.
    struct ClockPwm {
        std::string device;
        unsigned channel = 0;
    };

    /// The name of a row in datasheet.cpp.
    std::string chip;
    PageInterface bus = PageInterface::spi;

    /// Pixel (x, y) is on SEG segment_offset + (mirror_x ? width - 1 - x : x), counted on through the chips,
    /// and on COM (common_offset + (mirror_y ? height - 1 - y : y)) mod lines. A height of lines + 1 adds the
    /// icon row at the bottom.
    int width = 128;
    int height = 64;
    int segment_offset = 0;
    int common_offset = 0;
    bool mirror_x = false;
    bool mirror_y = false;
    /// The duty that the glass is made for: 33, 49, 55 or 65 as an NT7502's pads are strapped, 33 on an
    /// NT7501, 16 or 32 on an NT7450B. 0 is the least that holds `height`. The OLEDs and the KS0108 ignore
    /// it, and have 64 lines.
    int duty = 0;

    /// The glass columns of each chip. Empty: as many chips as there are `spi`, `cs` or `e`, each with all
    /// its SEG outputs, and the last with the rest.
    std::vector<int> chip_widths;
    /// The chips, from 0, whose SEG outputs run right to left within their columns.
    std::vector<int> reversed_chips;
    /// The SEG outputs of a chip; 0 is the datasheet's number. The NT7450B's segment-only relatives have 80.
    int segments = 0;

    /// The roles a0, cs, reset, si, scl, data, wr, rd, e, rw and vlcd. An optional pin that is left out is
    /// tied to its working level. A role with several lines (cs, e) has one for each chip. A KS0108's cs is
    /// active high, and on an OLED vlcd switches an outside VCC.
    io::Wiring wiring;
    /// A device for each chip, on PageInterface::spi.
    std::vector<std::string> spi;
    /// Picks the timing column.
    double logic_volts = 3.3;
    /// The LCD voltages come from outside, so the glass shows without the chip's own power circuits or pump.
    bool external_supply = false;
    /// Where a module's clock comes from the host, the glass is blank without it.
    std::optional<ClockPwm> clock;
    /// Bytes that the module's own chip knows beyond the datasheet, such as an ST7565R's F8h 00h. They
    /// pass without a violation.
    std::vector<std::uint8_t> extra_commands;
    /// Decides the noise that the RAM starts with.
    std::uint32_t seed = 1;
    /// The adapter and the chip's address, on PageInterface::i2c.
    std::string i2c = "/dev/i2c-1";
    int address = 0x3C;
    /// An OLED's rows are bonded to the two halves of the COM pads in turn (DAh 12h), not in order (02h).
    bool com_alternating = true;
    /// A KS0108 is busy for three of these clocks after each access.
    int clock_khz = 250;
};

/// An OLED or a KS0108 counts as asleep while its display is off.
enum class PagePower { awake, standby, sleep };

/// The registers that only the OLED chips have. Those with a command's name hold its argument.
struct OledRegisters {
    enum class Addressing { horizontal, vertical, page };

    Addressing addressing = Addressing::page;
    /// The window of the horizontal and the vertical mode.
    int first_column = 0;
    int last_column = 127;
    int first_page = 0;
    int last_page = 7;
    /// The argument of A8h, plus one.
    int rows = 64;
    int display_offset = 0;
    int com_pins = 0x12;
    int clock = 0;
    int precharge = 0x22;
    int vcomh = 0;
    int current_reference = 0;
    bool pump_on = false;
    /// The low two bits of the SH1106's 30h to 33h.
    int pump_voltage = 2;
    bool scrolling = false;
    bool locked = false;

    bool operator==(const OledRegisters&) const = default;
};

/// A chip's registers. Those that a chip lacks keep their defaults.
struct PageRegisters {
    bool display_on = false;
    bool adc_reversed = false;
    bool common_reversed = false;
    bool inverse = false;
    /// "Entire display on"; the NT7450B's "static drive".
    bool all_on = false;
    /// The low bit of the bias command.
    bool bias_bit = false;
    bool read_modify_write = false;
    int start_line = 0;
    int page = 0;
    int column = 0;
    int contrast = 0;
    int resistor_ratio = 0;
    /// The low three bits of the power control command.
    int power_control = 0;
    bool indicator_on = false;
    /// The NT7502's static indicator register: 0 off, 1 and 2 blinking, 3 steady.
    int indicator_mode = 0;
    /// The NT7450B's duty command.
    bool duty_32 = true;
    bool test_mode = false;
    /// The first byte of a command, while an argument is due.
    std::optional<std::uint8_t> pending;
    /// The argument of the UC1701's FAh.
    int advanced_control = 0x90;
    OledRegisters oled;

    bool operator==(const PageRegisters&) const = default;
};

/// A byte that a chip took from the bus.
struct PageByte {
    /// A0 was high.
    bool data = false;
    std::uint8_t value = 0;

    bool operator==(const PageByte&) const = default;
};

/// What has happened to a chip.
struct PageHistory {
    std::uint64_t command_bytes = 0;
    std::uint64_t data_bytes = 0;
    std::uint64_t reads = 0;
    /// Pulses on RES.
    std::uint64_t resets = 0;
    /// How often the glass went from showing RAM to not showing it.
    std::uint64_t blinks = 0;
    /// From the end of the last pulse on RES to the first power control command after it.
    std::optional<io::Duration> power_control_after_reset;
    /// The RAM bytes that still held their power-on noise when the display first came on.
    std::optional<int> noise_at_display_on;
    /// An NT7502 has left sleep, and the Static Indicator ON that its datasheet asks for has not come yet.
    bool wake_unfinished = false;
    /// How long an OLED's pump had run when the display last came on. It counts from the command that started
    /// the pump, which is also the first one after a reset; nothing if there was none.
    std::optional<io::Duration> pump_before_display_on;
};

/// The pin-level model of a PageModule. `chip` counts the module's chips from 0.
class PageModel : public Model {
public:
    /// The parts of a chip that scramble() upsets.
    enum class ScrambleTarget { registers, ram, pending_command, serial_bits };

    /// Throws std::invalid_argument where the chip has no model, or the glass or the wiring doesn't fit the
    /// chips.
    PageModel(Board& board, PageModule module);
    ~PageModel() override;

    std::size_t chips() const;
    PageRegisters registers(std::size_t chip = 0) const;
    PagePower power(std::size_t chip = 0) const;
    PageHistory history(std::size_t chip = 0) const;
    /// How long the static indicator takes to blink; nothing while it is off or steady.
    std::optional<io::Duration> indicator_blink(std::size_t chip = 0) const;
    /// The display RAM, a page at a time, by column address. On an SSD chip, A0h and A1h change which cell
    /// an address means.
    std::vector<std::vector<std::uint8_t>> ram(std::size_t chip = 0) const;

    /// Keeps the bytes that arrive from now on, for take_log().
    void start_log();
    /// The bytes since the last call.
    std::vector<PageByte> take_log(std::size_t chip = 0);

    using Model::scramble;
    /// Upsets one part of every chip.
    void scramble(ScrambleTarget target, std::uint32_t seed);
    /// The module loses its power for a moment, and the host sees no error. The chips come back with their
    /// power-on registers and random RAM.
    void power_cycle(std::uint32_t seed);
    /// An unplugged module is blank, hears nothing and does not acknowledge. Plugging it in is a power cycle.
    void set_plugged(bool plugged);

private:
    pixel::Graymap read_glass() override;
    void scramble_chips(std::uint32_t seed) override;

    struct Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace lcdfb::sim
