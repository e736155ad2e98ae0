#include <gmock/gmock.h>

#include <filesystem>

#include "tests/daemon/layers/layer_stack_fixture.hpp"
#include "tests/support/allocations.hpp"

namespace lcdfb::daemon::layer_stack_test {

using namespace std::chrono_literals;

const std::string characters = "chip = 'nt7070b'\ncolumns = 8\nrows = 1\n";
const std::string graphic = "chip = 'nt7502'\nwidth = 16\nheight = 8\n";

class LayerStackOnFiles : public testing::Test, protected test::LayerStackFixture {
protected:
    LayerStackOnFiles() { start(characters); }

    void text(const std::string& layer, const TextEdit& edit) {
        stack->find(layer).canvas->write_text(edit);
        stack->take_frame(stack->find(layer));
    }
    void present(const std::string& layer) {
        stack->find(layer).canvas->present();
        stack->take_frame(stack->find(layer));
    }
    const std::u32string& cells() const { return std::get<chip::TextFrame>(stack->picture()).cells; }
    bool has_files(const std::string& layer) const {
        return std::filesystem::exists(directory.path_of("a." + layer + ".txt"));
    }
};

TEST_F(LayerStackOnFiles, LetsANewLayerCoverNothingUntilEvenBlanksAreWritten) {
    start(graphic);
    write("", ".fb", std::string(16, '\xFF'));
    put("top", {});
    pass(1s);
    const chip::Frame dark = stack->picture();
    start(graphic);
    EXPECT_FALSE(pass(1s));
    EXPECT_EQ(stack->picture(), dark);
    write("top", ".fb", std::string(16, '\0'));
    EXPECT_TRUE(pass());
    EXPECT_EQ(stack->picture(), chip::Frame{pixel::Bitmap(16, 8)});
    start(graphic);
    EXPECT_EQ(stack->picture(), chip::Frame{pixel::Bitmap(16, 8)});
    put("top", {.format = pixel::Format::gray8});
    EXPECT_EQ(stack->picture(), dark);
}

TEST_F(LayerStackOnFiles, RemovesATimedLayerOnTimeAcrossARestart) {
    text("", {.text = "below"});
    stack->apply({.name = "top", .lifetime = 10s}, 0);
    text("top", {.text = "above"});
    pass(6s);
    start(characters);
    pass(3900ms);
    EXPECT_EQ(cells(), U"above   ");
    pass(200ms);
    EXPECT_EQ(cells(), U"below   ");
    EXPECT_FALSE(has_files("top"));
}

TEST_F(LayerStackOnFiles, KeepsALayerWhoseTimeIsCancelled) {
    stack->apply({.name = "top", .lifetime = 1s}, 0);
    stack->apply({.name = "top", .lifetime = io::Duration::max()}, 0);
    pass(2s);
    EXPECT_TRUE(has_files("top"));
    EXPECT_EQ(stack->due(), display::never);
}

TEST_F(LayerStackOnFiles, LetsNoLayerBeTakenOver) {
    const display::OwnerId first = owners.add();
    const display::OwnerId second = owners.add();
    put("free", {});
    stack->apply({.name = "mine", .owned = true}, first);
    for (const auto& [name, owned] : {std::pair{"free", true}, {"mine", true}, {"mine", false}}) {
        EXPECT_THROW(stack->apply({.name = name, .changes = {.x = 3}, .owned = owned}, second),
                     config::LayerError);
        EXPECT_EQ(stack->find(name).record.properties.x, 0);
    }
    owners.remove(second);
    stack->remove_ownerless();
    EXPECT_TRUE(has_files("mine"));
    owners.remove(first);
    start(characters);
    EXPECT_FALSE(has_files("mine"));
    EXPECT_TRUE(has_files("free"));
}

TEST_F(LayerStackOnFiles, ShowsWhatWasLastPresentedOnEachLayer) {
    const std::string keys = characters + "update = 'present'";
    start(keys);
    put("top", {.x = 4});
    text("", {.text = "11111111"});
    text("top", {.text = "22"});
    write("", ".txt", "33333333");
    write("top", ".txt", "44");
    pass();
    put("top", {.x = 2});
    EXPECT_EQ(cells(), U"1122  11");
    present("top");
    EXPECT_EQ(cells(), U"1144  11");
    start(keys);
    EXPECT_EQ(cells(), U"1144  11");
    stack->remove("top");
    EXPECT_EQ(cells(), U"11111111");
}

TEST_F(LayerStackOnFiles, CountsNeitherHiddenWritesNorAMarqueeAsANewPicture) {
    put("top", {});
    put("hidden", {.z = 2, .visible = false});
    text("top", {.text = "a text that is too long", .marquee = true});
    const std::u32string before = cells();
    write("", ".txt", "covered");
    write("hidden", ".txt", "hidden");
    EXPECT_FALSE(pass(3s));
    EXPECT_NE(cells(), before);
}

TEST_F(LayerStackOnFiles, FollowsTheConfigurationsTablesButKeepsWhatAProgramChanged) {
    const std::string table = characters + "[display.a.layers.Clock]\n";
    start(table + "x = 4");
    text("Clock", {.text = "12"});
    put("Clock", {.x = 6});
    start(table + "x = 4");
    EXPECT_EQ(cells(), U"      12");
    start(table + "x = 2\nwidth = 4");
    EXPECT_EQ(cells(), U"  12    ");
    start(characters);
    EXPECT_FALSE(has_files("Clock"));
}

TEST_F(LayerStackOnFiles, PlacesACursorFromItsLayersCornerAndHidesItUnderALetter) {
    put("field", {.x = 3});
    text("field", {.text = ""});
    put("top", {.z = 2, .opaque = false});
    text("top", {.text = "     x"});
    EXPECT_EQ(stack->place_cursor("field", 0, 1).column, 4);
    EXPECT_FALSE(stack->place_cursor("field", 0, 1).hidden);
    EXPECT_TRUE(stack->place_cursor("field", 0, 2).hidden);
    EXPECT_TRUE(stack->place_cursor("", 0, 4).hidden);
    EXPECT_TRUE(stack->place_cursor("gone", 0, 0).hidden);
}

TEST_F(LayerStackOnFiles, KnowsWhenSeveralLayersTogetherCoverAnArea) {
    put("left", {.width = 3});
    put("right", {.x = 4});
    text("left", {.text = ""});
    text("right", {.text = ""});
    EXPECT_FALSE(stack->hides(stack->find(""), {0, 0, 8, 1}));
    EXPECT_TRUE(stack->hides(stack->find(""), {5, 0, 8, 1}));
    put("right", {.x = 3});
    EXPECT_TRUE(stack->hides(stack->find(""), {0, 0, 7, 1}));
}

TEST_F(LayerStackOnFiles, AllocatesNothingForAFrame) {
    start(graphic + "rotate = 180");
    put("top", {.x = 8, .opaque = false});
    write("top", ".fb", "12345678");
    pass();
    write("top", ".fb", "87654321");
    const auto before = test::allocations();
    EXPECT_TRUE(pass());
    EXPECT_EQ(test::allocations(), before);
}

}  // namespace lcdfb::daemon::layer_stack_test
