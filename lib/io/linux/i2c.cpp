#include <fcntl.h>
#include <fmt/core.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <cerrno>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/devices.hpp"
#include "io/progress.hpp"

namespace lcdfb::io {
namespace {

// i2c-dev cuts a longer write short.
constexpr std::size_t longest_write = 8192;

class I2cDev final : public I2cDevice {
public:
    I2cDev(const std::string& path, int address)
        : path_{path}, address_{address}, device_{open_device(path, O_RDWR, cure_for_missing_i2c(path))} {
        unsigned long functions = 0;
        if (::ioctl(device_.get(), I2C_FUNCS, &functions) < 0) {
            throw DeviceError{fmt::format("{} is not an I2C bus; name one such as /dev/i2c-1", path)};
        }
        only_smbus_ = (functions & I2C_FUNC_I2C) == 0;
        has_smbus_blocks_ = (functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) != 0;
        if (::ioctl(device_.get(), I2C_SLAVE, static_cast<unsigned long>(address)) < 0) {
            fail(errno);
        }
        lock_address(device_, address, fmt::format("address {:#04x} on {}", address, path));
    }

    void write(std::span<const std::uint8_t> bytes) override {
        while (!bytes.empty()) {
            const ssize_t sent =
                only_smbus_ ? smbus_byte(I2C_SMBUS_WRITE, bytes.front(), nullptr)
                            : ::write(device_.get(), bytes.data(), std::min(bytes.size(), longest_write));
            if (sent <= 0) {
                fail(sent < 0 ? errno : EIO);
            }
            note_progress();
            bytes = bytes.subspan(static_cast<std::size_t>(sent));
        }
    }

    void write_message(std::span<const std::uint8_t> bytes) override {
        const ssize_t sent =
            only_smbus_ ? smbus_message(bytes) : ::write(device_.get(), bytes.data(), bytes.size());
        // The kernel's own check of an adapter's limits gives the first, and some USB adapters the others.
        if (sent < 0 && (errno == EOPNOTSUPP || errno == EINVAL || errno == EMSGSIZE)) {
            throw MessageTooLong{fmt::format("{} refuses a message of {} bytes ({}); use another adapter",
                                             path_, bytes.size(), error_text(errno))};
        }
        if (sent != std::ssize(bytes)) {
            fail(sent < 0 ? errno : EIO);
        }
        note_progress();
    }

    std::uint8_t read() override {
        i2c_smbus_data data{};
        if (smbus_byte(I2C_SMBUS_READ, 0, &data) < 0) {
            fail(errno);
        }
        return data.byte;
    }

private:
    // A PC's adapter knows only SMBus. Its "send byte" and "receive byte" are I2C transactions of one byte.
    ssize_t smbus_byte(std::uint8_t direction, std::uint8_t byte, i2c_smbus_data* data) {
        i2c_smbus_ioctl_data request{
            .read_write = direction, .command = byte, .size = I2C_SMBUS_BYTE, .data = data};
        return ::ioctl(device_.get(), I2C_SMBUS, &request) < 0 ? -1 : 1;
    }

    // SMBus calls the first byte the command.
    ssize_t smbus_message(std::span<const std::uint8_t> bytes) {
        const auto rest = bytes.subspan(1);
        if (rest.size() > (has_smbus_blocks_ ? I2C_SMBUS_BLOCK_MAX : 1)) {
            errno = EMSGSIZE;
            return -1;
        }
        i2c_smbus_data data{};
        data.block[0] = static_cast<std::uint8_t>(rest.size());
        std::ranges::copy(rest, &data.block[has_smbus_blocks_ ? 1 : 0]);
        const unsigned kind = has_smbus_blocks_ ? I2C_SMBUS_I2C_BLOCK_DATA : I2C_SMBUS_BYTE_DATA;
        i2c_smbus_ioctl_data request{
            .read_write = I2C_SMBUS_WRITE, .command = bytes.front(), .size = kind, .data = &data};
        return ::ioctl(device_.get(), I2C_SMBUS, &request) < 0 ? -1 : std::ssize(bytes);
    }

    [[noreturn]] void fail(int error) const {
        if (error == EBUSY) {
            throw DeviceError{
                fmt::format("a kernel driver holds address {:#04x} on {}; remove its overlay or unload it, "
                            "or correct the address",
                            address_, path_)};
        }
        throw DeviceError{fmt::format(
            "no answer from address {:#04x} on {} ({}); check the wiring and find the address with i2cdetect",
            address_, path_, error_text(error))};
    }

    std::string path_;
    int address_;
    Descriptor device_;
    bool only_smbus_ = false;
    bool has_smbus_blocks_ = false;
};

}  // namespace

std::string cure_for_missing_i2c(const std::string& path) {
    return "enable I2C (on a Raspberry Pi, dtparam=i2c_arm=on in config.txt and a reboot) and load the "
           "i2c-dev module, or correct the path" +
           alternatives(path, "i2c-");
}

std::unique_ptr<I2cDevice> open_i2c_dev(const std::string& path, int address) {
    return std::make_unique<I2cDev>(path, address);
}

}  // namespace lcdfb::io
