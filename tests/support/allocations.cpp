#include "tests/support/allocations.hpp"

#include <cstdlib>
#include <new>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define LCDFB_SANITISED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define LCDFB_SANITISED
#endif
#endif

namespace {
thread_local std::size_t count = 0;
}

std::size_t lcdfb::test::allocations() {
    return count;
}

#ifdef LCDFB_SANITISED

// A sanitiser has its own operator new, and calls this from it.
extern "C" void __sanitizer_malloc_hook(const volatile void*, std::size_t) {
    ++count;
}

#else

void* operator new(std::size_t size) {
    ++count;
    if (void* memory = std::malloc(size == 0 ? 1 : size)) {
        return memory;
    }
    throw std::bad_alloc{};
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t) noexcept {
    std::free(memory);
}

#endif
