#include "files/watched_file.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "io/files.hpp"
#include "tests/daemon/shm_fixture.hpp"

namespace lcdfb::daemon::watched_file_test {

using namespace std::chrono_literals;
namespace fs = std::filesystem;

// A picture of four bytes, whose blank is a dot.
class WatchedFileOfPixels : public testing::Test, protected test::ShmFixture, private Inotify::Listener {
protected:
    WatchedFileOfPixels() {
        inotify.add_listener(*this);
        file_.refresh(clock.now(), When::now);
        test::write_file(path_, "old!");
        pass(1s);
    }

    // Returns every picture that was taken meanwhile.
    std::string pass(io::Duration time) {
        std::string shown;
        const io::Time end = clock.now() + time;
        do {
            inotify.drain();
            if (file_.refresh(clock.now(), When::if_due)) {
                shown += io::as_text(file_.contents());
            }
            clock.wait(1ms);
        } while (clock.now() < end);
        return shown;
    }

    void handle_event(int watch, std::uint32_t events) override { file_.handle_event(watch, events); }

    io::Descriptor open(int flags) const { return io::Descriptor{::open(path_.c_str(), flags, 0644)}; }
    char* map() const {
        return static_cast<char*>(::mmap(nullptr, 4, PROT_WRITE, MAP_SHARED, open(O_RDWR).get(), 0));
    }

    std::string path_ = directory.path_of("a.fb");
    WatchedFile file_{
        directory, inotify, {.name = "a.fb", .size = 4, .is_picture = true, .blank = '.'}, true};
};

TEST_F(WatchedFileOfPixels, IsNotPolledWithoutAWriter) {
    const io::Descriptor reader = open(O_RDONLY);
    EXPECT_EQ(pass(300ms), "");
    EXPECT_EQ(file_.due(), display::never);
}

TEST_F(WatchedFileOfPixels, IsPolledAtAVideoRateForAsLongAsItIsMapped) {
    char* pixels = map();
    pass(10s);
    pixels[0] = 'b';
    EXPECT_EQ(pass(26ms), "bld!");
    pixels[1] = 'y';
    ::munmap(pixels, 4);
    EXPECT_EQ(pass(2ms), "byd!");
    pass(300ms);
    EXPECT_EQ(file_.due(), display::never);
}

TEST_F(WatchedFileOfPixels, IsHeldBackWhileItsWriterIsFillingIt) {
    const io::Descriptor writer = open(O_WRONLY | O_TRUNC);
    EXPECT_EQ(pass(1s), "");
    io::write_at(writer, io::as_bytes("ne"));
    EXPECT_EQ(pass(1s), "");
    EXPECT_FALSE(file_.refresh(clock.now(), When::now));
    io::write_at(writer, io::as_bytes("w!"), 2);
    EXPECT_EQ(pass(1ms), "new!");
}

TEST_F(WatchedFileOfPixels, CountsMissingBytesAsBlankAndGetsItsSizeBack) {
    test::write_file(path_, "a");
    EXPECT_EQ(pass(1s), "a...");
    EXPECT_EQ(test::read_file(path_), "a...");
    test::write_file(path_, "too long");
    EXPECT_EQ(pass(1s), "too ");
    EXPECT_EQ(test::read_file(path_), "too ");
}

TEST_F(WatchedFileOfPixels, IsShownShortBesideAMappingOnceItsWriterHasClosed) {
    char* pixels = map();
    pass(10ms);
    test::write_file(path_, "a");
    EXPECT_EQ(pass(100ms), "a...");
    ::munmap(pixels, 4);
}

TEST_F(WatchedFileOfPixels, IsCopiedFromAFileThatWasMovedIntoPlace) {
    test::write_file(path_ + ".tmp", "new!");
    const io::Descriptor writers_own{::open((path_ + ".tmp").c_str(), O_WRONLY)};
    fs::rename(path_ + ".tmp", path_);
    EXPECT_EQ(pass(1ms), "new!");
    io::write_at(writers_own, io::as_bytes("late"));
    EXPECT_EQ(pass(100ms), "");
    EXPECT_EQ(fs::status(path_).permissions(), fs::perms{0660});
}

TEST_F(WatchedFileOfPixels, ComesBackAfterItOrItsDirectoryIsDeleted) {
    for (const std::string& victim : {path_, scratch / "shm"}) {
        fs::remove_all(victim);
        EXPECT_EQ(pass(100ms), "");
        EXPECT_EQ(test::read_file(path_), "old!");
    }
    test::write_file(path_, "new!");
    EXPECT_EQ(pass(1ms), "new!");
}

TEST_F(WatchedFileOfPixels, FollowsASlowWriterThatDeletedItFirst) {
    fs::remove(path_);
    pass(5ms);
    const io::Descriptor writer = open(O_WRONLY | O_CREAT | O_EXCL);
    EXPECT_EQ(pass(1s), "");
    ASSERT_TRUE(io::write_at(writer, io::as_bytes("new!")));
    EXPECT_EQ(pass(1ms), "new!");
}

TEST_F(WatchedFileOfPixels, IsNeverALinkAFifoOrADirectory) {
    const std::string secret = scratch / "secret";
    test::write_file(secret, "hush");
    const std::function<void()> intruders[] = {[&] { fs::create_symlink(secret, path_); },
                                               [&] { ::mkfifo(path_.c_str(), 0666); },
                                               [&] { fs::create_directories(path_ + "/inner"); }};
    for (const auto& intrude : intruders) {
        fs::remove(path_);
        intrude();
        EXPECT_EQ(pass(100ms), "");
        ASSERT_EQ(fs::symlink_status(path_).type(), fs::file_type::regular);
        EXPECT_EQ(test::read_file(path_), "old!");
    }
    EXPECT_EQ(test::read_file(secret), "hush");
}

TEST_F(WatchedFileOfPixels, TakesOnlyTheStartOfAHugeSparseFile) {
    test::write_file(path_ + ".tmp", "huge");
    fs::resize_file(path_ + ".tmp", 1ULL << 40);
    fs::rename(path_ + ".tmp", path_);
    EXPECT_EQ(pass(1ms), "huge");
    EXPECT_EQ(fs::file_size(path_), 4U);
}

}  // namespace lcdfb::daemon::watched_file_test
