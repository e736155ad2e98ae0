#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>

#include <atomic>
#include <cerrno>

#include "io/error.hpp"
#include "io/linux/device_file.hpp"
#include "io/linux/devices.hpp"

namespace lcdfb::io {
namespace {

class MappedRegisters final : public Registers {
public:
    MappedRegisters(const std::string& path, std::size_t size) : size_{size} {
        const Descriptor device = open_device(path, O_RDWR | O_SYNC, cure_for_missing_registers);
        base_ = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, device.get(), 0);
        if (base_ == MAP_FAILED) {
            const int error = errno;
            throw DeviceError{
                fmt::format("can't map {}: {}; {}", path, error_text(error), cure_for_missing_registers)};
        }
    }
    MappedRegisters(const MappedRegisters&) = delete;
    MappedRegisters& operator=(const MappedRegisters&) = delete;
    ~MappedRegisters() override { ::munmap(base_, size_); }

    void store(std::size_t offset, std::uint32_t value) override { word(offset) = value; }

    std::uint32_t load(std::size_t offset) override {
        const std::uint32_t value = word(offset);
        complete_loads();
        return value;
    }

private:
    volatile std::uint32_t& word(std::size_t offset) {
        return static_cast<volatile std::uint32_t*>(base_)[offset / sizeof(std::uint32_t)];
    }

    // A load proves that earlier stores have landed only once it has finished, and an Arm core would
    // read the clock before that.
    static void complete_loads() {
#if defined(__aarch64__)
        asm volatile("dsb ld" ::: "memory");
#elif defined(__ARM_ARCH) && __ARM_ARCH >= 7
        asm volatile("dsb sy" ::: "memory");
#elif defined(__ARM_ARCH) && __ARM_ARCH == 6 && !defined(__thumb__)
        // ARMv6's DSB. A C++ fence is only a DMB there.
        asm volatile("mcr p15, 0, %0, c7, c10, 4" ::"r"(0) : "memory");
#elif defined(__arm__)
        std::atomic_thread_fence(std::memory_order_seq_cst);
#endif
    }

    void* base_ = nullptr;
    std::size_t size_;
};

}  // namespace

std::unique_ptr<Registers> map_device(const std::string& path, std::size_t size) {
    return std::make_unique<MappedRegisters>(path, size);
}

}  // namespace lcdfb::io
