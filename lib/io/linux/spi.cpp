#include <fcntl.h>
#include <fmt/core.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <cerrno>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/devices.hpp"

namespace lcdfb::io {
namespace {

constexpr long long default_bufsiz = 4096;

// spidev rounds a transfer up to the DMA alignment (128 bytes at most) before it compares with bufsiz.
std::size_t longest_message() {
    constexpr long long alignment = 128;
    const long long bufsiz = read_number("/sys/module/spidev/parameters/bufsiz").value_or(default_bufsiz);
    return static_cast<std::size_t>(bufsiz >= alignment ? bufsiz - bufsiz % alignment
                                                        : std::max(bufsiz, 1LL));
}

class Spidev final : public SpiDevice {
public:
    explicit Spidev(const SpiSettings& settings)
        : settings_{settings},
          device_{open_device(settings.path, O_RDWR, cure_for_missing_spi(settings.path))} {
        std::uint32_t mode = 0;
        if (::ioctl(device_.get(), SPI_IOC_RD_MODE32, &mode) < 0) {
            throw DeviceError{
                fmt::format("{} is not an SPI device; name one such as /dev/spidev0.0", settings.path)};
        }
        // The polarity of chip select is the device tree's to say. The rest may be left over from another
        // program.
        mode = (mode & SPI_CS_HIGH) | static_cast<std::uint32_t>(settings.mode);
        const std::uint8_t word_bits = 8;
        if (::ioctl(device_.get(), SPI_IOC_WR_MODE32, &mode) < 0 ||
            ::ioctl(device_.get(), SPI_IOC_WR_BITS_PER_WORD, &word_bits) < 0 ||
            ::ioctl(device_.get(), SPI_IOC_WR_MAX_SPEED_HZ, &settings.hz) < 0) {
            const int error = errno;
            throw DeviceError{fmt::format("{} refuses mode {} at {} Hz: {}; change spi_mode or spi_hz",
                                          settings.path, settings.mode, settings.hz, error_text(error))};
        }
    }

    void write(std::span<const std::uint8_t> bytes) override {
        while (!bytes.empty()) {
            const auto message = bytes.first(std::min(bytes.size(), longest_message_));
            send(message);
            bytes = bytes.subspan(message.size());
        }
    }

private:
    void send(std::span<const std::uint8_t> message) {
        spi_ioc_transfer transfer{};
        transfer.tx_buf = reinterpret_cast<std::uintptr_t>(message.data());
        transfer.len = static_cast<std::uint32_t>(message.size());
        transfer.speed_hz = settings_.hz;
        transfer.delay_usecs = static_cast<std::uint16_t>(
            std::chrono::ceil<std::chrono::microseconds>(settings_.select_hold).count());
        if (::ioctl(device_.get(), SPI_IOC_MESSAGE(1), &transfer) < 0) {
            const int error = errno;
            throw DeviceError{fmt::format("can't write to {}: {}; see the kernel's log (dmesg)",
                                          settings_.path, error_text(error))};
        }
    }

    SpiSettings settings_;
    Descriptor device_;
    std::size_t longest_message_ = longest_message();
};

}  // namespace

std::string cure_for_missing_spi(const std::string& path) {
    return "enable SPI (on a Raspberry Pi, dtparam=spi=on in config.txt and a reboot) or correct the path" +
           alternatives(path, "spidev");
}

std::unique_ptr<SpiDevice> open_spidev(const SpiSettings& settings) {
    return std::make_unique<Spidev>(settings);
}

}  // namespace lcdfb::io
