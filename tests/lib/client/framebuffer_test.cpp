#include "client/framebuffer.hpp"

#include <fstream>

#include "tests/lib/client/fixture.hpp"

namespace lcdfb::client::framebuffer_test {

using namespace std::chrono_literals;
using test::fails_with;
using Bytes = std::vector<std::uint8_t>;

using FramebufferWrite = test::ClientFixture;

TEST_F(FramebufferWrite, WritesInPlaceWithoutTruncating) {
    std::ofstream{file} << "abcdef";
    write_framebuffer(file, Bytes{'X', 'Y'}, 2);
    EXPECT_EQ(test::read_file(file), "abXYef");
}

TEST_F(FramebufferWrite, FollowsNoLinkUnderAFramebuffersName) {
    std::ofstream{folder / "precious"} << "kept";
    test::PauseRecorder clock;
    std::filesystem::create_symlink(folder / "precious", file);
    EXPECT_THAT([&] { write_framebuffer(file, Bytes(4), 0, clock); },
                fails_with(ErrorKind::other, "as a plain file"));
    EXPECT_GE(clock.now(), 2s);
    EXPECT_EQ(test::read_file(folder / "precious"), "kept");
}

}  // namespace lcdfb::client::framebuffer_test
