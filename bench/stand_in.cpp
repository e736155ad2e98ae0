// Stands in for the kernel's GPIO, SPI and I²C devices. The last functions here replace lib/io/linux's.
// Unlike the simulator they check nothing, so what is measured is lcdfb's own work.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>

#include "io/descriptor.hpp"
#include "io/error.hpp"
#include "io/linux/devices.hpp"
#include "io/linux/gpio_device.hpp"

namespace lcdfb::io {
namespace {

using namespace std::chrono_literals;

/// Shared with stand_in.py, through the file that the configuration names as the device.
struct Record {
    /// Whether calls take as long as on a Raspberry Pi, or only as long as an empty system call.
    std::atomic<std::int64_t> paced;
    std::atomic<std::int64_t> bytes;
    std::atomic<std::int64_t> gpio_calls;
    /// When SPI was first used since this was cleared.
    std::atomic<std::int64_t> first_ns;
    std::atomic<std::int64_t> last_ns;
    /// What the calls would have taken on a Raspberry Pi.
    std::atomic<std::int64_t> busy_ns;
};

constexpr Duration pi_gpio_call = 2us;
constexpr Duration pi_spi_call = 20us;

/// The mapping lasts as long as the program.
Record& map_record(const std::string& path) {
    const Descriptor file{::open(path.c_str(), O_RDWR | O_CLOEXEC)};
    void* memory = ::mmap(nullptr, sizeof(Record), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
    if (memory == MAP_FAILED) {
        throw_errno("can't map " + path);
    }
    return *static_cast<Record*>(memory);
}

Time now() {
    return std::chrono::steady_clock::now().time_since_epoch();
}

void call_kernel(Record& record, Duration on_a_pi) {
    const Time end = now() + on_a_pi;
    ::getppid();
    // It spins, since a sleep that ends late would pass for a busy bus.
    while (record.paced != 0 && now() < end) {
    }
    record.busy_ns += on_a_pi.count();
}

class StandInSpi final : public SpiDevice {
public:
    explicit StandInSpi(const SpiSettings& settings) : record_{map_record(settings.path)}, hz_{settings.hz} {}

    void write(std::span<const std::uint8_t> bytes) override {
        if (record_.first_ns == 0) {
            record_.first_ns = now().count();
        }
        const auto size = static_cast<std::int64_t>(bytes.size());
        call_kernel(record_, pi_spi_call + Duration{8s} * size / hz_);
        record_.bytes += size;
        record_.last_ns = now().count();
    }

private:
    Record& record_;
    std::int64_t hz_;
};

class StandInI2c final : public I2cDevice {
public:
    explicit StandInI2c(const std::string& path) : record_{map_record(path)} {}

    /// The address is a byte on the bus too.
    void write(std::span<const std::uint8_t> bytes) override { record_.bytes += 1 + std::ssize(bytes); }
    std::uint8_t read() override { return 0; }

private:
    Record& record_;
};

class StandInLines final : public GpioLines {
public:
    explicit StandInLines(Record& record) : record_{record} {}

    void set(Levels) override {
        call_kernel(record_, pi_gpio_call);
        ++record_.gpio_calls;
    }
    Levels get() override { return 0; }
    void make_inputs() override {}
    void make_outputs(Levels levels) override { set(levels); }

private:
    Record& record_;
};

/// A named pipe takes the place of the kernel's queue. Each byte is an edge: the new level, as a digit.
class StandInInput final : public GpioInput {
public:
    explicit StandInInput(const std::string& path) {
        ::mkfifo(path.c_str(), 0600);
        pipe_ = Descriptor{::open(path.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC)};
    }

    int descriptor() const override { return pipe_.get(); }
    bool is_high() override { return high_; }

    void read_edges(const std::function<void(Edge)>& take) override {
        std::array<char, 16> levels{};
        const ssize_t count = ::read(pipe_.get(), levels.data(), levels.size());
        for (ssize_t index = 0; index < count; ++index) {
            high_ = levels[index] == '1';
            take({now(), high_});
        }
    }

private:
    Descriptor pipe_;
    bool high_ = true;
};

class StandInGpio final : public GpioDevice {
public:
    explicit StandInGpio(const std::string& path) : record_{map_record(path)}, info_{path, "stand-in", 64} {}

    const GpioChipInfo& info() const override { return info_; }
    LineInfo line(unsigned) const override { return {}; }
    std::unique_ptr<GpioLines> request(std::span<const unsigned>, Levels) override {
        return std::make_unique<StandInLines>(record_);
    }
    std::unique_ptr<GpioInput> watch(unsigned offset, Pull) override {
        return std::make_unique<StandInInput>(info_.path + ".line" + std::to_string(offset));
    }

private:
    Record& record_;
    GpioChipInfo info_;
};

}  // namespace

std::unique_ptr<SpiDevice> open_spidev(const SpiSettings& settings) {
    return std::make_unique<StandInSpi>(settings);
}

std::unique_ptr<I2cDevice> open_i2c_dev(const std::string& path, int /*address*/) {
    return std::make_unique<StandInI2c>(path);
}

std::unique_ptr<GpioDevice> open_gpio_device(const std::string& path) {
    return std::make_unique<StandInGpio>(path);
}

}  // namespace lcdfb::io
