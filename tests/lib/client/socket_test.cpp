#include "client/socket.hpp"

#include "tests/lib/client/fake_daemon.hpp"
#include "tests/lib/client/fixture.hpp"

namespace lcdfb::client::socket_test {

using namespace std::chrono_literals;
using test::fails_with;
using test::FakeDaemon;
using testing::ElementsAre;

using SocketSearch = test::ClientFixture;

TEST_F(SocketSearch, PrefersTheOptionThenTheVariableThenTheUsersOwnDaemon) {
    EXPECT_THAT(socket_candidates(""), ElementsAre(folder / "run/lcdfb/lcdfb.sock", "/run/lcdfb/lcdfb.sock"));
    ::setenv("LCDFB_SOCKET", "/variable", 1);
    EXPECT_THAT(socket_candidates(""), ElementsAre("/variable"));
    EXPECT_THAT(socket_candidates("/option"), ElementsAre("/option"));
}

TEST_F(SocketSearch, SkipsAStalePath) {
    { const FakeDaemon gone{folder / "stale", FakeDaemon::always(0)}; }
    const FakeDaemon daemon{socket, FakeDaemon::always(0)};
    EXPECT_EQ(connect_to_first({folder / "stale", socket}, 30s).path, socket);
}

TEST_F(SocketSearch, RefusesAPathThatNoSocketCanHave) {
    EXPECT_THAT([&] { connect_to_first({folder / std::string(200, 'x')}, 1s); },
                fails_with(ErrorKind::invalid, "too long"));
}

}  // namespace lcdfb::client::socket_test
