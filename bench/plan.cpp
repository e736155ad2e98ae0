// Times the way from a 128x64 mono framebuffer to an NT7502's transfers on SPI. It reads two frames from
// standard input, and goes back and forth between them.
#include <array>
#include <cstdio>

#include "chip/page/link.hpp"
#include "chip/page/shadow_ram.hpp"
#include "measure.hpp"
#include "pixel/converter.hpp"
#include "pixel/kernels.hpp"

int main() {
    using namespace lcdfb;
    constexpr int width = 128;
    constexpr int height = 64;
    std::array<std::array<std::uint8_t, width * height / 8>, 2> frames{};
    if (std::fread(frames.data(), sizeof frames, 1, stdin) != 1) {
        std::fputs("usage: cat BEFORE AFTER | bench_plan; bench/run.py runs this program\n", stderr);
        return 2;
    }

    const chip::ChipType& type = chip::chip_type("nt7502");
    const chip::PageSpec spec{.type = &type,
                              .glass = {width, height},
                              .duty = std::get<chip::page::PageFacts>(type.facts).duties.back(),
                              .chips = {{.width = width}},
                              .spi = {.hz = 4'000'000}};
    chip::page::ShadowRam shadow{spec, chip::page::bus_costs(spec, io::GpioAccess::gpiod)};
    pixel::Converter converter{{width, height}, pixel::Dither::ordered, pixel::Rotation::none};
    pixel::Bitmap picture{width, height};
    shadow.reset(picture);

    chip::page::PageAddress address;
    const auto there_and_back = [&] {
        for (const auto& frame : frames) {
            converter.convert(frame, picture);
            if (const auto& runs = shadow.show(picture, {&address, 1}).plans[0].runs; !runs.empty()) {
                address = {.page = runs.back().page, .column = runs.back().column + runs.back().count};
            }
        }
    };
    for (const pixel::Kernels* set : pixel::available_kernels()) {
        pixel::use_kernels(*set);
        bench::report(fmt::format("plan with {}", set->name), bench::best_seconds(there_and_back) / 2);
    }
}
