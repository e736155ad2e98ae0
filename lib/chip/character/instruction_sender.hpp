#pragma once

#include <cstdint>
#include <optional>

#include "bus/character/link.hpp"
#include "chip/character/spec.hpp"
#include "io/clock.hpp"

namespace lcdfb::chip::character {

/// A place in one of a chip's two memories.
struct RamAddress {
    enum class Ram { display, glyphs };
    Ram ram = Ram::display;
    int offset = 0;

    bool operator==(const RamAddress&) const = default;
};

/// One chip at the level of its instructions. It waits until the chip is ready for each, and follows the
/// address counter, so that an address is sent only where it is needed.
class InstructionSender {
public:
    /// With `use_busy_flag` it polls, but never for longer than the slowest chip would need.
    InstructionSender(bus::CharacterLink& link, io::Clock& clock, const CharacterSpec& spec, int chip,
                      bool use_busy_flag);

    /// From any state to a dark, cleared and unshifted display in the module's mode. A supply of the
    /// chip's own is left off.
    void initialize();
    /// From any state to the module's mode and no shift. A chip that was in step shows nothing of it.
    /// `powered` is for a supply of the chip's own.
    void resynchronize(bool powered);
    /// Switches that supply, if there is one.
    void set_power(bool powered);

    /// Sends an instruction that leaves the address counter alone.
    void command(std::uint8_t instruction);
    /// The same where the chip may be out of step, and then misreads it; resynchronize() must follow.
    void command_unsynchronized(std::uint8_t instruction);
    void return_home();
    void move_to(RamAddress address);
    void write(RamAddress address, std::uint8_t byte);
    std::uint8_t read(RamAddress address);

    /// Write and read wherever the address counter is.
    void write_next(std::uint8_t byte);
    std::uint8_t read_next();
    /// The busy flag and the address counter, once the chip should be ready.
    std::uint8_t read_status();
    /// Makes sure that the address counter is at a known place, for address_is_wrong().
    void set_known_address();
    /// Reads whether the address counter has left the place where the last instruction put it.
    bool address_is_wrong();

    /// Returns once the last instruction has been carried out.
    void finish();
    std::uint64_t bytes() const { return bytes_; }

private:
    void reset_by_function_sets();
    void synchronize_by_function_sets();
    void synchronize_by_zeros();
    void send(bus::Register target, std::uint8_t byte, io::Duration table_time);
    void strobe(std::uint8_t byte, io::Duration pause);
    void start_executing(io::Duration table_time);
    void wait_until_ready();
    void step_address();
    io::Duration short_pause() const;
    std::uint8_t own_function_set() const;
    std::uint8_t function_set_for(int data_lines) const;

    bus::CharacterLink& link_;
    io::Clock& clock_;
    const CharacterSpec& spec_;
    int chip_;
    bool use_busy_flag_;

    io::Time maybe_ready_{};
    io::Time surely_ready_{};
    std::optional<RamAddress> address_;
    /// The data register holds the byte at the address; a write leaves it stale.
    bool fetched_ = false;
    std::optional<bool> powered_;
    std::uint64_t bytes_ = 0;
};

}  // namespace lcdfb::chip::character
