#include <fcntl.h>
#include <fmt/core.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <cerrno>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/device_tree.hpp"
#include "io/linux/devices.hpp"
#include "io/log.hpp"
#include "io/progress.hpp"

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

bool board_selects_with_high(const std::string& path) {
    std::error_code unresolved;
    const auto name = std::filesystem::canonical(path, unresolved).filename();
    return DeviceTreeNode::of_device("/sys/class/spidev" / name).has("spi-cs-high");
}

// A Pi 4 has been seen to release chip select before the last clock edge, so it is held for a byte's time.
std::uint16_t select_hold_microseconds(const SpiSettings& settings) {
    const Duration byte = Duration{std::chrono::seconds{8}} / std::max(settings.hz, 1U);
    return std::chrono::ceil<std::chrono::microseconds>(std::max(settings.select_hold, byte)).count();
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
        lock_address(device_, 0, settings.path);
        // Whatever the device tree does not say is left over from another program.
        const bool selected_with_high = (mode & SPI_CS_HIGH) != 0;
        mode = (board_selects_with_high(settings.path) ? mode & SPI_CS_HIGH : 0) |
               static_cast<std::uint32_t>(settings.mode);
        const std::uint8_t word_bits = 8;
        if (::ioctl(device_.get(), SPI_IOC_WR_MODE32, &mode) < 0 ||
            ::ioctl(device_.get(), SPI_IOC_WR_BITS_PER_WORD, &word_bits) < 0 ||
            ::ioctl(device_.get(), SPI_IOC_WR_MAX_SPEED_HZ, &settings.hz) < 0) {
            const int error = errno;
            throw DeviceError{fmt::format("{} refuses mode {} at {} Hz: {}; change spi_mode or spi_hz",
                                          settings.path, settings.mode, settings.hz, error_text(error))};
        }
        // Some kernels report the bit for every chip select on a GPIO line, and keep it.
        if (selected_with_high && ::ioctl(device_.get(), SPI_IOC_RD_MODE32, &mode) == 0 &&
            (mode & SPI_CS_HIGH) == 0) {
            log(Priority::warning,
                fmt::format("another program had left {} with an active-high chip select, so it is now "
                            "active-low; if your circuit needs it high, give spi-cs-high in the device tree",
                            settings.path));
        }
    }

    void write(std::span<const std::uint8_t> bytes) override {
        while (!bytes.empty()) {
            const auto message = bytes.first(std::min(bytes.size(), longest_message_));
            send(message);
            note_progress();
            bytes = bytes.subspan(message.size());
        }
    }

private:
    void send(std::span<const std::uint8_t> message) {
        spi_ioc_transfer transfer{};
        transfer.tx_buf = reinterpret_cast<std::uintptr_t>(message.data());
        transfer.len = static_cast<std::uint32_t>(message.size());
        transfer.speed_hz = settings_.hz;
        transfer.delay_usecs = select_hold_;
        if (::ioctl(device_.get(), SPI_IOC_MESSAGE(1), &transfer) < 0) {
            const int error = errno;
            throw DeviceError{fmt::format("can't write to {}: {}; see the kernel's log (dmesg)",
                                          settings_.path, error_text(error))};
        }
    }

    SpiSettings settings_;
    Descriptor device_;
    std::size_t longest_message_ = longest_message();
    std::uint16_t select_hold_ = select_hold_microseconds(settings_);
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
