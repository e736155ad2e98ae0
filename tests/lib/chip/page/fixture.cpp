#include "tests/lib/chip/page/fixture.hpp"

#include "display/simulate/page.hpp"

namespace lcdfb::test {

PageFixture::PageFixture(const std::string& chip, const std::string& keys, sim::BoardOptions options)
    : PageFixture{PageConfig{chip, keys}, std::make_shared<sim::Board>(std::move(options))} {}

PageFixture::PageFixture(PageConfig described, std::shared_ptr<sim::Board> shared_board)
    : config{std::move(described)},
      board{std::move(shared_board)},
      model{
          static_cast<sim::PageModel*>(display::attach_model(*board, config.spec, config.wiring).release())},
      picture{border(config.spec.glass.width, config.spec.glass.height)} {
    settings.contrast = config.spec.contrast ? config.spec.contrast->initial : 0;
    model->start_log();
}

PageFixture::~PageFixture() {
    EXPECT_THAT(board->violations(), testing::IsEmpty());
}

void PageFixture::start() {
    driver.reset();
    driver = chip::open_driver(config.spec, {.hardware = *board, .wiring = config.wiring, .name = "test"});
    driver->start(settings, picture);
}

void PageFixture::show(const pixel::Bitmap& next) {
    picture = next;
    driver->show(picture);
}

int PageFixture::bytes_for(const pixel::Bitmap& next) {
    const auto taken = [this] {
        std::uint64_t sum = 0;
        for (std::size_t chip = 0; chip < model->chips(); ++chip) {
            sum += model->history(chip).command_bytes + model->history(chip).data_bytes;
        }
        return sum;
    };
    const std::uint64_t before = taken();
    const std::uint64_t counted = driver->counters().bus_bytes;
    show(next);
    EXPECT_EQ(glass(), next);
    EXPECT_EQ(driver->counters().bus_bytes - counted, taken() - before);
    return static_cast<int>(taken() - before);
}

void PageFixture::set_power(chip::Power power) {
    settings.power = power;
    apply();
}

CommandBytes PageFixture::commands(std::size_t chip) const {
    CommandBytes result;
    for (const sim::PageByte& byte : model->take_log(chip)) {
        if (!byte.data) {
            result.push_back(byte.value);
        }
    }
    return result;
}

std::vector<ChipAndBus> every_chip_and_bus() {
    std::vector<ChipAndBus> result;
    for (const chip::ChipType& type : chip::chip_types()) {
        if (type.family() == "page") {
            for (const std::string_view bus : type.buses) {
                result.push_back({std::string{type.name}, std::string{bus}});
            }
        }
    }
    return result;
}

std::string name_of(const testing::TestParamInfo<ChipAndBus>& info) {
    return info.param.chip + '_' + info.param.bus;
}

pixel::Bitmap page_of_text(int width, int height, int top) {
    return painted(width, height, [top](int x, int y) {
        const std::uint32_t row = 4096 + top + y;
        std::uint32_t mixed = row * 0x9E3779B1U + x * 0x85EBCA77U;
        mixed = (mixed ^ mixed >> 15) * 0xC2B2AE3DU;
        return row % 8 != 7 && x % 6 != 5 && (mixed >> 20 & 1) != 0;
    });
}

pixel::Bitmap inverted(const pixel::Bitmap& picture) {
    return painted(picture.width(), picture.height(), [&](int x, int y) { return !picture.at(x, y); });
}

}  // namespace lcdfb::test
