#include "client/display.hpp"

#include <fstream>

#include "tests/lib/client/fake_daemon.hpp"
#include "tests/lib/client/fixture.hpp"

namespace lcdfb::client::display_test {

using test::fails_with;
using test::FakeDaemon;
using Bytes = std::vector<std::uint8_t>;

class DisplayClient : public test::ClientFixture {
protected:
    Json info(const char* format) const {
        return {{"name", "main"}, {"path", file}, {"width", 2},
                {"height", 2},    {"stride", 2},  {"format", format}};
    }
};

TEST_F(DisplayClient, HasWrittenTheFrameWhenItPresents) {
    std::ofstream{file} << "....";
    const FakeDaemon daemon{socket, [&](const Json& request) {
                                return FakeDaemon::result(request["method"] == "info"
                                                              ? info("gray8")
                                                              : Json{{"frame", test::read_file(file)[3]}});
                            }};
    EXPECT_EQ(Display{connection}.show(Bytes{1, 2, 3, 4}), 4);
}

TEST_F(DisplayClient, WritesNothingThatWasDrawnForAnotherFormat) {
    std::ofstream{file} << "....";
    std::optional<FakeDaemon> daemon{std::in_place, socket, FakeDaemon::always(info("gray8"))};
    Display display{connection};
    daemon.emplace(socket, FakeDaemon::always(info("mono")));
    EXPECT_THAT([&] { display.show(Bytes(4)); }, fails_with(ErrorKind::reshaped, "draw again"));
    EXPECT_EQ(test::read_file(file), "....");
    EXPECT_EQ(display.info().format, "mono");
}

TEST_F(DisplayClient, RefusesASnapshotThatIsShorterThanItsSize) {
    const FakeDaemon daemon{socket, FakeDaemon::always({{"width", 128}, {"height", 64}, {"pixels", "AAAA"}})};
    EXPECT_THAT([&] { Display{connection}.snapshot(); }, fails_with(ErrorKind::other, "does not match"));
}

TEST_F(DisplayClient, CanPutOffAskingForTheInfoUntilItIsNeeded) {
    std::atomic<int> queries = 0;
    const FakeDaemon daemon{socket, [&](const Json& request) {
                                queries += request["method"] == "info" ? 1 : 0;
                                return FakeDaemon::result(info("mono"));
                            }};
    Display display{connection, "", Display::FirstQuery::when_needed};
    display.get();
    EXPECT_EQ(queries, 0);
    EXPECT_EQ(display.info().name, "main");
    display.info();
    EXPECT_EQ(queries, 1);
}

TEST_F(DisplayClient, ReadsWhetherTheDisplayHasBlankedButNeverSendsIt) {
    const FakeDaemon daemon{socket, [](const Json& request) {
                                return FakeDaemon::result(
                                    {{"power", "save"}, {"blanked", !request["params"].contains("blanked")}});
                            }};
    Display display{connection};
    EXPECT_TRUE(display.get().blanked);
    EXPECT_TRUE(display.set(display.get()).blanked);
}

}  // namespace lcdfb::client::display_test
