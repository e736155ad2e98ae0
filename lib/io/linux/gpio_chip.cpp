#include "io/linux/gpio_chip.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <cerrno>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"
#include "io/pi_header.hpp"

namespace lcdfb::io {
namespace {

std::unique_ptr<GpioDevice> open_by_path(const std::string& path) {
    // libgpiod 1.6 refuses a link, and on a Pi 5 /dev/gpiochip4 may be one.
    std::error_code unresolved;
    const std::string target = std::filesystem::canonical(path, unresolved);
    auto device = open_gpio_device(unresolved ? path : target);
    if (!device) {
        const int error = errno;
        if (error == ENOTTY || error == ENODEV) {
            throw DeviceError{
                fmt::format("{} is not a GPIO chip; set gpiochip to one that gpiodetect lists", path)};
        }
        throw DeviceError{open_failure(
            path, error, "set gpiochip to one that gpiodetect lists" + alternatives(path, "gpiochip"))};
    }
    return device;
}

// Current chipsets go by their ACPI name, such as "INT34C6:00".
bool is_pc_chipset(std::string_view label) {
    const std::size_t colon = label.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
    return label == "gpio_ich" ||
           ((colon == 7 || colon == 8) && label[colon] == ':' && label.size() == colon + 3 &&
            label.find_first_not_of("0123456789abcdef", colon + 1) == std::string_view::npos);
}

std::string no_such_chip(const std::vector<GpioChipInfo>& chips, const std::string& label) {
    if (chips.empty()) {
        return "this machine has no GPIO chip (/dev/gpiochip*); run on the board itself, or set backend = "
               "\"sim\"";
    }
    if (label.empty() && chips.size() == 1) {
        return fmt::format(
            "the only GPIO chip, \"{0}\", is a PC's chipset, whose lines serve the computer itself; run on "
            "the "
            "board that has the module, or set backend = \"sim\" (if the module is on that chip, set "
            "gpiochip = "
            "\"{0}\")",
            chips.front().label);
    }
    std::vector<std::string> known;
    known.reserve(chips.size());
    for (const GpioChipInfo& chip : chips) {
        known.push_back(fmt::format("\"{}\" ({})", chip.label, chip.path));
    }
    return fmt::format("{}; set gpiochip to one of {}",
                       label.empty() ? "can't tell which GPIO chip has the board's header"
                                     : fmt::format("no GPIO chip is labelled \"{}\"", label),
                       fmt::join(known, ", "));
}

}  // namespace

void check_gpio_call(int result, const GpioChipInfo& chip) {
    if (result < 0) {
        const int error = errno;
        throw DeviceError{fmt::format("can't reach the lines of {} ({}): {}; see the kernel's log (dmesg)",
                                      chip.label, chip.path, error_text(error))};
    }
}

void make_nonblocking(int descriptor, const GpioChipInfo& chip) {
    check_gpio_call(::fcntl(descriptor, F_SETFL, O_NONBLOCK), chip);
}

int count_of_edges(int result, const GpioChipInfo& chip) {
    const int count = result < 0 && errno == EAGAIN ? 0 : result;
    check_gpio_call(count, chip);
    return count;
}

std::optional<std::size_t> choose_chip(const std::vector<GpioChipInfo>& chips, std::string_view label) {
    for (std::size_t index = 0; index < chips.size(); ++index) {
        const std::string& own = chips[index].label;
        if (label.empty() ? is_pi_header(own) || (chips.size() == 1 && !is_pc_chipset(own)) : own == label) {
            return index;
        }
    }
    return std::nullopt;
}

std::unique_ptr<GpioDevice> find_gpio_device(const std::string& which) {
    if (which.find('/') != std::string::npos) {
        return open_by_path(which);
    }
    const auto names = names_in("/dev", "gpiochip");
    if (std::find(names.begin(), names.end(), which) != names.end()) {
        return open_by_path("/dev/" + which);
    }

    std::vector<std::unique_ptr<GpioDevice>> devices;
    std::vector<GpioChipInfo> chips;
    std::string first_error;
    for (const std::string& name : names) {
        try {
            devices.push_back(open_by_path("/dev/" + name));
            chips.push_back(devices.back()->info());
        } catch (const DeviceError& error) {
            first_error = first_error.empty() ? error.what() : first_error;
        }
    }
    const auto chosen = choose_chip(chips, which);
    // The only chip that opens is not the header just because the others are closed to us.
    if (chosen && (first_error.empty() || !which.empty() || is_pi_header(chips[*chosen].label))) {
        return std::move(devices[*chosen]);
    }
    throw DeviceError{first_error.empty() ? no_such_chip(chips, which) : first_error};
}

unsigned KernelGpioChip::offset_of(const Line& line) const {
    const GpioChipInfo& chip = device_->info();
    if (const auto* offset = std::get_if<unsigned>(&line)) {
        if (*offset >= chip.line_count) {
            throw DeviceError{
                fmt::format("{} has no line {}; use an offset from 0 to {}, as gpioinfo lists them",
                            chip.label, *offset, chip.line_count - 1)};
        }
        return *offset;
    }
    const auto& name = std::get<std::string>(line);
    if (const auto offset = find_name(name)) {
        return *offset;
    }
    if (const auto number = bcm_number(name)) {
        // A Pi's kernel may call GPIO8 "SPI_CE0_N", or leave it unnamed.
        if (is_pi_header(chip.label) && *number < chip.line_count) {
            return *number;
        }
        if (const auto offset = find_name(fmt::format("GPIO{}", *number))) {
            return *offset;
        }
    }
    throw DeviceError{fmt::format("{} has no line named \"{}\"; use a name or an offset that gpioinfo lists",
                                  chip.label, name)};
}

std::optional<unsigned> KernelGpioChip::find_name(std::string_view name) const {
    for (unsigned offset = 0; offset < device_->info().line_count && !name.empty(); ++offset) {
        if (line(offset).name == name) {
            return offset;
        }
    }
    return std::nullopt;
}

std::string why_busy(const GpioChip& chip, unsigned offset) {
    const std::string holder = chip.line(offset).holder;
    std::string_view cure = "stop that program or remove that overlay, or use another line";
    if (holder.empty()) {
        cure = "switch its peripheral off (in config.txt on a Raspberry Pi), or use another line";
    } else if (holder == gpio_consumer) {
        cure = "stop the other daemon (sudo systemctl stop lcdfbd), or give each display its own line";
    } else if (holder.starts_with("spi") && holder.find(" CS") != std::string::npos) {
        cure =
            "that is a chip select of the SPI bus, so use another line, or switch that bus off if nothing "
            "needs it";
    } else if (holder == "sysfs") {
        cure = "release it through /sys/class/gpio/unexport, or use another line";
    }
    return fmt::format("line {} of {} is held by {}; {}", offset, chip.label(),
                       holder.empty() ? "the kernel" : '"' + holder + '"', cure);
}

std::unique_ptr<GpioLines> KernelGpioChip::request(std::span<const unsigned> offsets, Levels levels) {
    if (offsets.empty() || offsets.size() > most_lines_in_a_request) {
        throw DeviceError{fmt::format("can't claim {} lines of {} at once; use 1 to {}", offsets.size(),
                                      label(), most_lines_in_a_request)};
    }
    // The kernel drives each line as it claims it. Looking first keeps a request that must fail, and its
    // retries, from pulsing the other lines. A line that a peripheral is merely muxed to may still be had.
    for (const unsigned offset : offsets) {
        if (!line(offset_of(offset)).holder.empty()) {
            throw DeviceError{why_busy(*this, offset)};
        }
    }
    if (auto lines = device_->request(offsets, levels)) {
        return lines;
    }
    const int error = errno;
    for (const unsigned offset : offsets) {
        if (line(offset).used) {
            throw DeviceError{why_busy(*this, offset)};
        }
    }
    throw DeviceError{fmt::format(
        "{} refuses lines {} as outputs: {}; a peripheral such as SPI, I2C or a UART may own one (see dmesg)",
        label(), fmt::join(offsets, ", "), error_text(error))};
}

std::unique_ptr<GpioInput> KernelGpioChip::watch(unsigned offset, Pull pull) {
    if (auto input = device_->watch(offset, pull)) {
        return input;
    }
    const int error = errno;
    throw DeviceError{line(offset).used
                          ? why_busy(*this, offset)
                          : fmt::format("{} gives no edges of line {}: {}; use a line that has an interrupt",
                                        label(), offset, error_text(error))};
}

}  // namespace lcdfb::io
