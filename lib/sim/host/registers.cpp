#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/error.hpp"
#include "sim/host/state.hpp"

namespace lcdfb::sim {
namespace {

using namespace std::chrono_literals;

constexpr unsigned lines_in_a_register = 32;

namespace bcm {
constexpr const char* device = "/dev/gpiomem";
constexpr std::size_t size = 0x1000;
constexpr std::size_t set = 0x1C;
constexpr std::size_t clear = 0x28;
constexpr std::size_t level = 0x34;
constexpr std::size_t last_function_word = 0x08;
constexpr std::uint32_t dpi_function = 6;
}  // namespace bcm

namespace rp1 {
constexpr const char* device = "/dev/gpiomem0";
constexpr std::size_t size = 0x30000;
constexpr std::size_t out = 0x10000;
constexpr std::size_t in = out + 8;
constexpr std::size_t toggle = out + 0x1000;
constexpr std::size_t set = out + 0x2000;
constexpr std::size_t clear = out + 0x3000;
constexpr std::uint32_t dpi_function = 1;
constexpr std::uint32_t gpio_function = 5;
constexpr io::Duration store_time = 25ns;
constexpr io::Duration load_time = 300ns;
constexpr io::Duration queue_delay = 2us;
}  // namespace rp1

enum class StoreAction { write, toggle, set, clear };

struct RegisterStore {
    StoreAction action = StoreAction::write;
    std::uint32_t value = 0;
};

}  // namespace

class RegisterBlock final : public TimedSource {
public:
    explicit RegisterBlock(HostState& host) : host_{host}, circuit_{host.circuit}, posted_{host.is_rp1()} {
        if (posted_) {
            circuit_.add_source(*this);
        }
    }

    bool posted() const { return posted_; }

    void store(std::size_t offset, std::uint32_t value) {
        ++host_.traffic.register_stores;
        circuit_.run(posted_ ? rp1::store_time : host_.options.register_store);
        const std::optional<StoreAction> action = action_at(offset);
        if (!action) {
            circuit_.report("gpiomem", "register",
                            fmt::format("a store to {:#x}, which sets no level", offset));
        } else if (posted_) {
            post({*action, value});
        } else {
            apply_store({*action, value});
        }
    }

    bool coming_level(Wire wire) const {
        const auto line = static_cast<unsigned>(wire);
        bool level = circuit_.host_level(wire);
        for (std::size_t index = 0; index < queued_ && line < lines_in_a_register; ++index) {
            const RegisterStore& store = queue_[(head_ + index) % queue_.size()];
            const bool named = (store.value >> line & 1U) != 0;
            if (store.action == StoreAction::write) {
                level = named;
            } else if (named) {
                level = store.action == StoreAction::toggle ? !level : store.action == StoreAction::set;
            }
        }
        return level;
    }

    void post_for_kernel(unsigned line, bool high) {
        circuit_.run(rp1::store_time);
        post({high ? StoreAction::set : StoreAction::clear, 1U << line});
    }

    std::uint32_t load(std::size_t offset) {
        ++host_.traffic.register_loads;
        flush();
        circuit_.run(posted_ ? rp1::load_time : host_.options.register_store);
        if (posted_ && offset == rp1::out) {
            return outputs();
        }
        if (posted_ && offset < 8 * lines_in_a_register && offset % 8 == 4) {
            return function_of(offset / 8);
        }
        if (!posted_ && offset <= bcm::last_function_word) {
            std::uint32_t functions = 0;
            for (unsigned line = 0; line < 10; ++line) {
                functions |= function_of(offset / 4 * 10 + line) << 3 * line;
            }
            return functions;
        }
        if (offset != (posted_ ? rp1::in : bcm::level)) {
            circuit_.report("gpiomem", "register",
                            fmt::format("a load from {:#x}, which has no level", offset));
            return 0;
        }
        // Most loads only flush stores, so none counts as a read of a chip.
        std::uint32_t levels = 0;
        for (unsigned line = 0; line < lines_in_a_register; ++line) {
            levels |= static_cast<std::uint32_t>(circuit_.level(Wire{line})) << line;
        }
        return levels;
    }

    void flush() {
        if (queued_ != 0) {
            next_ = std::max(circuit_.now(), last_applied_ + rp1::store_time);
            circuit_.run_until(next_ + rp1::store_time * static_cast<int>(queued_ - 1));
        }
    }

    io::Time next() const override { return queued_ == 0 ? io::Time::max() : next_; }

    void step() override {
        const RegisterStore first = queue_[head_];
        head_ = (head_ + 1) % queue_.size();
        --queued_;
        last_applied_ = circuit_.now();
        next_ = last_applied_ + rp1::store_time;
        apply_store(first);
    }

private:
    std::uint32_t function_of(unsigned line) const {
        if (host_.carries_dpi(line)) {
            return posted_ ? rp1::dpi_function : bcm::dpi_function;
        }
        return posted_ ? rp1::gpio_function : circuit_.output(Wire{line}) == Circuit::Output::gpio ? 1 : 0;
    }

    std::optional<StoreAction> action_at(std::size_t offset) const {
        if (offset == (posted_ ? rp1::set : bcm::set)) {
            return StoreAction::set;
        }
        if (offset == (posted_ ? rp1::clear : bcm::clear)) {
            return StoreAction::clear;
        }
        if (posted_ && (offset == rp1::out || offset == rp1::toggle)) {
            return offset == rp1::out ? StoreAction::write : StoreAction::toggle;
        }
        return std::nullopt;
    }

    void post(RegisterStore store) {
        if (queued_ == 0) {
            next_ = circuit_.now() + rp1::queue_delay;
        }
        queue_[(head_ + queued_++) % queue_.size()] = store;
    }

    std::uint32_t outputs() const {
        std::uint32_t levels = 0;
        for (unsigned line = 0; line < lines_in_a_register; ++line) {
            levels |= static_cast<std::uint32_t>(circuit_.host_level(Wire{line})) << line;
        }
        return levels;
    }

    void apply_store(RegisterStore store) {
        circuit_.shuffled(
            store.action == StoreAction::write ? store.value ^ outputs() : store.value, [&](unsigned line) {
                const Wire wire{line};
                const bool flips = store.action == StoreAction::write || store.action == StoreAction::toggle;
                if (circuit_.output(wire) == Circuit::Output::gpio) {
                    circuit_.host_drive(
                        wire, flips ? !circuit_.host_level(wire) : store.action == StoreAction::set);
                }
            });
    }

    HostState& host_;
    Circuit& circuit_;
    bool posted_;
    // Stores leave as fast as they come, so no more wait than fit into the delay.
    std::array<RegisterStore, rp1::queue_delay / rp1::store_time + 2> queue_{};
    std::size_t head_ = 0;
    std::size_t queued_ = 0;
    io::Time next_{};
    io::Time last_applied_{};
};

namespace {

class SimulatedRegisters final : public io::Registers {
public:
    SimulatedRegisters(HostState& host, RegisterBlock& block) : host_{host}, block_{block} {}

    void store(std::size_t offset, std::uint32_t value) override {
        const HostState::Lock lock{host_.mutex};
        block_.store(offset, value);
    }

    std::uint32_t load(std::size_t offset) override {
        const HostState::Lock lock{host_.mutex};
        return block_.load(offset);
    }

private:
    HostState& host_;
    RegisterBlock& block_;
};

}  // namespace

std::shared_ptr<RegisterBlock> make_register_block(HostState& host) {
    return std::make_shared<RegisterBlock>(host);
}

void flush(RegisterBlock& block) {
    block.flush();
}

bool coming_level(const RegisterBlock& block, Wire wire) {
    return block.coming_level(wire);
}

bool post_kernel_store(RegisterBlock& block, Wire wire, bool high) {
    const auto line = static_cast<unsigned>(wire);
    if (!block.posted() || line >= lines_in_a_register) {
        return false;
    }
    block.post_for_kernel(line, high);
    return true;
}

std::unique_ptr<io::Registers> map_registers(HostState& host, RegisterBlock& block, const std::string& path,
                                             std::size_t size) {
    host.open(path);
    const bool present = block.posted() ? path == rp1::device && size <= rp1::size
                                        : host.options.label.starts_with("pinctrl-bcm") &&
                                              path == bcm::device && size <= bcm::size;
    if (!present || !host.options.dpi.raspberry_pi_kernel) {
        throw io::DeviceError{
            fmt::format("a board with {} has no {} of {} bytes; set gpio_access = \"gpiod\"",
                        host.options.label, path, size)};
    }
    return std::make_unique<SimulatedRegisters>(host, block);
}

}  // namespace lcdfb::sim
