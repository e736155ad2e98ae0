#include "pixel/kernels.hpp"

#include <atomic>

namespace lcdfb::pixel {
namespace {

std::atomic<const Kernels*>& in_use() {
    static std::atomic<const Kernels*> set{&plain_kernels};
    return set;
}

}  // namespace

std::vector<const Kernels*> available_kernels() {
    return {&plain_kernels};
}

const Kernels& kernels() {
    return *in_use().load(std::memory_order_relaxed);
}

void use_kernels(const Kernels& chosen) {
    in_use() = &chosen;
}

}  // namespace lcdfb::pixel
