#include "sim/board.hpp"

#include "sim/host/state.hpp"

namespace lcdfb::sim {

struct Board::Impl : HostState, io::Clock {
    using HostState::HostState;

    io::Time now() override {
        const Lock lock{mutex};
        return circuit.now();
    }

    void wait_until(io::Time deadline) override {
        const Lock lock{mutex};
        circuit.run_until(deadline);
    }

    std::shared_ptr<RegisterBlock> registers = make_register_block(*this);
};

Board::Board() : Board{BoardOptions{}} {}

Board::Board(BoardOptions options) : impl_{std::make_unique<Impl>(std::move(options))} {}

Board::~Board() = default;

std::unique_lock<std::recursive_mutex> Board::lock() const {
    return std::unique_lock{impl_->mutex};
}

Circuit& Board::circuit() {
    return impl_->circuit;
}

io::Clock& Board::clock() {
    return *impl_;
}

std::unique_ptr<io::GpioChip> Board::open_gpio(const std::string& which) {
    const auto held = lock();
    return sim::open_gpio(*impl_, *impl_->registers, which);
}

std::unique_ptr<io::SpiDevice> Board::open_spi(const io::SpiSettings& settings) {
    const auto held = lock();
    return sim::open_spi(*impl_, settings);
}

std::unique_ptr<io::I2cDevice> Board::open_i2c(const std::string& path, int address) {
    const auto held = lock();
    return sim::open_i2c(*impl_, path, address);
}

std::unique_ptr<io::Dimmer> Board::open_dimmer(const io::DimmerSettings& settings) {
    const auto held = lock();
    return sim::open_dimmer(*impl_, settings);
}

std::unique_ptr<io::Registers> Board::map_registers(const std::string& path, std::size_t size) {
    const auto held = lock();
    return sim::map_registers(*impl_, *impl_->registers, path, size);
}

io::DpiSetup Board::find_dpi(const std::string& card) {
    const auto held = lock();
    return sim::find_dpi(*impl_, card);
}

std::unique_ptr<io::Scanout> Board::open_scanout(const std::string& card, const io::VideoMode& mode) {
    const auto held = lock();
    return sim::open_scanout(*impl_, card, mode);
}

Wire Board::wire(const io::Line& line) {
    const auto held = lock();
    return impl_->wire(line);
}

SpiWires Board::spi_wires(const std::string& path) {
    const auto held = lock();
    return impl_->spi_wires(path);
}

Wire Board::add_wire(std::string name, bool pull) {
    const auto held = lock();
    return impl_->circuit.add_wire(std::move(name), pull);
}

void Board::attach_i2c(const std::string& path, int address, I2cTarget* target) {
    const auto held = lock();
    if (target == nullptr) {
        impl_->i2c_targets.erase({path, address});
    } else {
        impl_->i2c_targets[{path, address}] = target;
    }
}

bool Board::level(Wire wire) const {
    const auto held = lock();
    return impl_->circuit.level(wire);
}

bool Board::claimed(const io::Line& line) {
    const auto held = lock();
    return impl_->holders.contains(wire(line));
}

std::optional<DimmerState> Board::dimmer(const std::string& device, unsigned channel) const {
    const auto held = lock();
    const auto found = impl_->dimmers.find({device, channel});
    return found == impl_->dimmers.end() ? std::nullopt : std::optional{found->second};
}

Traffic Board::traffic() const {
    const auto held = lock();
    return impl_->traffic;
}

std::vector<Violation> Board::violations() const {
    const auto held = lock();
    return impl_->circuit.violations();
}

std::uint64_t Board::violation_count() const {
    const auto held = lock();
    return impl_->circuit.violation_count();
}

void Board::clear_violations() {
    const auto held = lock();
    impl_->circuit.clear_violations();
}

void Board::trace(std::ostream* out) {
    const auto held = lock();
    impl_->circuit.trace(out);
}

void Board::set_fault(const std::string& device, DeviceFault fault, std::uint64_t after_calls) {
    const auto held = lock();
    if (fault == DeviceFault::none) {
        impl_->failures.erase(device);
    } else {
        impl_->failures[device] = {fault, after_calls};
    }
}

void Board::hold(const io::Line& line, std::string holder) {
    const auto held = lock();
    if (holder.empty()) {
        impl_->holders.erase(wire(line));
    } else {
        impl_->holders[wire(line)] = std::move(holder);
    }
}

void Board::stick(Wire wire, std::optional<bool> level) {
    const auto held = lock();
    impl_->circuit.stick(wire, level);
}

void Board::swap(Wire first, Wire second) {
    const auto held = lock();
    impl_->circuit.swap(first, second);
}

void Board::glitch(const std::vector<Wire>& wires) {
    const auto held = lock();
    impl_->circuit.glitch(wires);
}

}  // namespace lcdfb::sim
