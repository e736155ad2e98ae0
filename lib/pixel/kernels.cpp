#include "pixel/kernels.hpp"

#include <sys/auxv.h>

#include <atomic>

namespace lcdfb::pixel {

// vector/kernels.cpp, as it is built for each instruction set.
namespace ssse3 {
extern const Kernels set;
}
namespace avx2 {
extern const Kernels set;
}
namespace avx512 {
extern const Kernels set;
}
namespace neon {
extern const Kernels set;
}

namespace {

/// Calls `offer` with each set that this processor can run, the slowest first.
template <typename Offer>
void offer_sets(Offer offer) {
    offer(plain_kernels);
#if defined(LCDFB_VECTORS) && defined(__x86_64__)
    __builtin_cpu_init();
    if (__builtin_cpu_supports("ssse3")) {
        offer(ssse3::set);
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
        offer(avx2::set);
    }
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl")) {
        offer(avx512::set);
    }
#elif defined(LCDFB_VECTORS) && defined(__aarch64__)
    offer(neon::set);
#elif defined(LCDFB_VECTORS) && defined(__arm__)
    constexpr unsigned long needed = HWCAP_ARM_NEON | HWCAP_ARM_VFPv4;
    if ((getauxval(AT_HWCAP) & needed) == needed) {
        offer(neon::set);
    }
#endif
}

std::atomic<const Kernels*>& in_use() {
    static std::atomic<const Kernels*> chosen{[] {
        const Kernels* fastest = nullptr;
        offer_sets([&](const Kernels& set) { fastest = &set; });
        return fastest;
    }()};
    return chosen;
}

}  // namespace

std::vector<const Kernels*> available_kernels() {
    std::vector<const Kernels*> sets;
    offer_sets([&](const Kernels& set) { sets.insert(sets.begin(), &set); });
    return sets;
}

const Kernels& kernels() {
    return *in_use().load(std::memory_order_relaxed);
}

void use_kernels(const Kernels& chosen) {
    in_use() = &chosen;
}

}  // namespace lcdfb::pixel
