#include "drawing/canvas.hpp"

#include <gtest/gtest.h>

#include "io/files.hpp"
#include "tests/daemon/shm_fixture.hpp"
#include "tests/support/allocations.hpp"
#include "tests/support/pictures.hpp"

namespace lcdfb::daemon::canvas_test {

using namespace std::chrono_literals;

class CanvasOnFiles : public testing::Test, protected test::ShmFixture {
protected:
    void start(const std::string& keys) {
        canvas_.reset();
        config_ = config::parse_config("[display.a]\nbackend = 'sim'\n" + keys, "test").displays.at(0);
        canvas_ =
            Canvas::open({.config = config_, .directory = directory, .inotify = inotify, .clock = clock});
        poll(true);
    }

    Canvas::Change poll(bool seen) {
        inotify.drain();
        return canvas_->poll(clock.now(), seen);
    }

    void pass(io::Duration time, bool lit = true) {
        for (const io::Time end = clock.now() + time; clock.now() < end; clock.wait(10ms)) {
            poll(lit);
        }
    }

    void write_picture(const pixel::Bitmap& picture) {
        test::write_file(directory.path_of("a.fb"), std::string{io::as_text(picture.bytes())});
    }
    void write_text(const std::string& text) { test::write_file(directory.path_of("a.txt"), text); }
    const pixel::Bitmap& picture() const { return std::get<pixel::Bitmap>(canvas_->frame()); }
    const std::u32string& cells() const { return std::get<chip::TextFrame>(canvas_->frame()).cells; }

    config::DisplayConfig config_;
    std::unique_ptr<Canvas> canvas_;
};

const std::string graphic = "chip = 'nt7502'\nwidth = 32\nheight = 16\n";
const std::string characters = "chip = 'nt7070b'\ncolumns = 8\nrows = 1\n";
const pixel::Bitmap frame = test::border(32, 16);

pixel::Bitmap lettered(pixel::Bitmap picture, int x, int y, const std::u32string& text) {
    pixel::draw_text(picture, x, y, text);
    return picture;
}

TEST_F(CanvasOnFiles, PutsTheTextFileIntoTheFramebufferInEveryFormat) {
    for (const char* format : {"mono", "gray8", "rgb565", "xrgb8888"}) {
        start(graphic + "format = '" + format + "'");
        EXPECT_EQ(picture(), pixel::Bitmap(32, 16)) << format;
        write_text("\nЖé");
        pass(20ms);
        start(graphic + "format = '" + format + "'");
        EXPECT_EQ(picture(), lettered({32, 16}, 0, 8, U"Жé")) << format;
    }
}

TEST_F(CanvasOnFiles, ShowsWhicheverFileWasWrittenLast) {
    start(graphic);
    write_text("Hi");
    write_picture(frame);
    pass(20ms);
    EXPECT_EQ(picture(), frame);
    write_picture(frame);
    write_text("Hi");
    pass(20ms);
    EXPECT_EQ(picture(), lettered({32, 16}, 0, 0, U"Hi"));
}

TEST_F(CanvasOnFiles, LeavesThePictureAroundATextWithAPosition) {
    start(graphic);
    write_picture(frame);
    canvas_->write_text({.text = "x", .row = 1, .column = 2});
    pass(20ms);
    EXPECT_EQ(picture(), lettered(frame, 12, 8, U"x"));
    start(graphic);
    EXPECT_EQ(picture(), lettered(frame, 12, 8, U"x"));
}

TEST_F(CanvasOnFiles, ShowsOnlyWhatWasPresentedEvenAfterARestart) {
    start(graphic + "update = 'present'");
    write_picture(frame);
    canvas_->present();
    write_picture(lettered(frame, 0, 0, U"half"));
    pass(100ms);
    EXPECT_EQ(picture(), frame);
    start(graphic + "update = 'present'");
    EXPECT_EQ(picture(), frame);
}

TEST_F(CanvasOnFiles, ShowsOnlyPresentedCharacters) {
    start(characters + "update = 'present'");
    canvas_->write_text({.text = "one"});
    write_text("two");
    pass(100ms);
    start(characters + "update = 'present'");
    EXPECT_EQ(cells(), U"one     ");
    canvas_->present();
    EXPECT_EQ(cells(), U"two     ");
}

TEST_F(CanvasOnFiles, MovesAMarqueeOnlyWhileTheGlassIsLit) {
    start(characters);
    canvas_->write_text({.text = "0123456789", .marquee = true});
    pass(650ms);
    EXPECT_EQ(cells(), U"23456789");
    pass(1s, false);
    EXPECT_EQ(cells(), U"23456789");
    EXPECT_EQ(canvas_->due(), display::never);
}

TEST_F(CanvasOnFiles, PausesAMarqueeAtTheStartOfEachPass) {
    start(characters);
    canvas_->write_text({.text = "0123456789", .marquee = true, .pace = {100ms, 1s}});
    for (int round = 0; round < 2; ++round) {
        pass(1050ms);
        EXPECT_EQ(cells(), U"01234567");
        pass(100ms);
        EXPECT_EQ(cells(), U"12345678");
        pass(1150ms);
    }
}

TEST_F(CanvasOnFiles, KeepsMarqueesAndGlyphsOverARestart) {
    start(characters);
    canvas_->define_glyph(U'\uE000', pixel::Dots{1, 2, 31});
    canvas_->write_text({.text = "0123456789", .marquee = true});
    start(characters);
    pass(350ms);
    EXPECT_EQ(canvas_->frame(), chip::Frame(chip::TextFrame{U"12345678", {{U'\uE000', {1, 2, 31}}}}));
}

TEST_F(CanvasOnFiles, CarriesAGraphicMarqueeOnUntilSomethingIsDrawnOverIt) {
    start(graphic);
    canvas_->write_text({.text = "0123456789", .row = 1, .marquee = true});
    pass(350ms);
    start(graphic);
    pass(350ms);
    EXPECT_EQ(picture(), lettered({32, 16}, 0, 8, U"23456"));
    write_picture(frame);
    pass(1s);
    EXPECT_EQ(picture(), frame);
    EXPECT_EQ(canvas_->due(), display::never);
}

TEST_F(CanvasOnFiles, AllocatesNothingForAFrame) {
    start(graphic);
    write_picture(lettered(frame, 0, 0, U"1"));
    pass(20ms);
    write_picture(frame);
    const auto before = test::allocations();
    const Canvas::Change change = poll(true);
    canvas_->present();
    EXPECT_EQ(test::allocations(), before);
    EXPECT_EQ(change, Canvas::Change::picture);
}

}  // namespace lcdfb::daemon::canvas_test
