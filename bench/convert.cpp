// Times the conversion of a grey picture, read from standard input: bench_convert WIDTH HEIGHT
#include <malloc.h>

#include <cstdio>
#include <cstring>
#include <string>

#include "measure.hpp"
#include "pixel/converter.hpp"
#include "pixel/kernels.hpp"

namespace lcdfb::bench {
namespace {

using namespace pixel;

std::size_t heap_in_use() {
    const auto heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

void measure(const Layout& layout, std::span<const std::uint8_t> bytes, Dither dither, Rotation rotation) {
    const std::string what =
        fmt::format("{} {} {}", name(layout.format), name(dither), static_cast<int>(rotation));
    const std::size_t heap = heap_in_use();
    Converter converter{layout, dither, rotation};
    Bitmap picture =
        swaps_sides(rotation) ? Bitmap{layout.height, layout.width} : Bitmap{layout.width, layout.height};
    report(what + " memory", static_cast<double>(heap_in_use() - heap));
    for (const Kernels* set : available_kernels()) {
        use_kernels(*set);
        report(what + " with " + set->name, best_seconds([&] { converter.convert(bytes, picture); }));
    }
}

void measure(const Graymap& greys, Format format) {
    const Layout layout{greys.width(), greys.height(), format};
    // Both sides of the copy are on cache lines, which is memcpy's best case.
    std::vector<std::uint8_t> memory(2 * layout.size() + 128);
    const auto aligned = [](std::uint8_t* at) { return at + (-reinterpret_cast<std::uintptr_t>(at) & 63); };
    const std::span bytes{aligned(memory.data()), layout.size()};
    std::uint8_t* const volatile copy = aligned(bytes.data() + bytes.size());
    encode(greys, format, bytes);
    report(fmt::format("{} memcpy", name(format)),
           best_seconds([&] { std::memcpy(copy, bytes.data(), bytes.size()); }));
    if (format == Format::mono) {
        measure(layout, bytes, Dither::threshold, Rotation::quarter);
        measure(layout, bytes, Dither::threshold, Rotation::half);
        return;
    }
    for (const Dither dither : {Dither::threshold, Dither::ordered, Dither::floyd_steinberg}) {
        measure(layout, bytes, dither, Rotation::none);
    }
}

}  // namespace
}  // namespace lcdfb::bench

int main(int argc, char** argv) {
    using namespace lcdfb::pixel;
    Graymap greys = argc == 3 ? Graymap{std::atoi(argv[1]), std::atoi(argv[2]), 256} : Graymap{};
    if (std::fread(greys.bytes().data(), greys.bytes().size(), 1, stdin) != 1) {
        std::fputs("usage: bench_convert WIDTH HEIGHT < GRAY8; bench/run.py runs this program\n", stderr);
        return 2;
    }
    for (std::uint8_t& level : greys.bytes()) {
        level = 255 - level;
    }
    for (const Format format : {Format::gray8, Format::rgb565, Format::xrgb8888, Format::mono}) {
        lcdfb::bench::measure(greys, format);
    }
}
