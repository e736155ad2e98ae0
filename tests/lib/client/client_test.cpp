#include <gmock/gmock.h>
#include <sys/stat.h>

#include <fstream>

#include "client/base64.hpp"
#include "client/display.hpp"
#include "client/framebuffer.hpp"
#include "client/socket.hpp"
#include "tests/lib/client/fake_daemon.hpp"

namespace lcdfb::client::client_test {

using namespace std::chrono_literals;
using test::FakeDaemon;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using Bytes = std::vector<std::uint8_t>;

auto fails_with(Fault fault, const std::string& words) {
    return testing::Throws<Error>(
        AllOf(testing::Property(&Error::fault, fault), testing::Property(&Error::what, HasSubstr(words))));
}

std::string contents(const std::string& path) {
    std::ifstream file{path};
    return {std::istreambuf_iterator<char>{file}, {}};
}

std::string frame_notification(int frame) {
    return Json{{"method", "frame"}, {"params", {{"display", "main"}, {"frame", frame}}}}.dump() + '\n';
}

class Client : public testing::Test {
protected:
    void SetUp() override {
        ::unsetenv("LCDFB_SOCKET");
        ::setenv("XDG_RUNTIME_DIR", folder.path().c_str(), 1);
    }

    bool readable(std::chrono::milliseconds wait) const {
        return wait_for(connection.descriptor(), POLLIN, Deadline::clock::now() + wait);
    }

    Json info(const char* format) const {
        return {{"name", "main"}, {"path", file}, {"width", 2},
                {"height", 2},    {"stride", 2},  {"format", format}};
    }

    test::Folder folder;
    std::string socket = folder / "socket";
    std::string file = folder / "main.fb";
    Connection connection{{.socket = socket}};
};

TEST_F(Client, PrefersTheOptionThenTheVariableThenTheUsersOwnDaemon) {
    EXPECT_THAT(socket_candidates(""), ElementsAre(folder / "lcdfb/lcdfb.sock", "/run/lcdfb/lcdfb.sock"));
    ::setenv("LCDFB_SOCKET", "/variable", 1);
    EXPECT_THAT(socket_candidates(""), ElementsAre("/variable"));
    EXPECT_THAT(socket_candidates("/option"), ElementsAre("/option"));
}

TEST_F(Client, PassesOverAStaleSocket) {
    { const FakeDaemon gone{folder / "stale", FakeDaemon::always(0)}; }
    const FakeDaemon daemon{socket, FakeDaemon::always(0)};
    EXPECT_EQ(connect_to_first({folder / "stale", socket}, 30s).path, socket);
}

TEST_F(Client, SaysHowToStartADaemon) {
    EXPECT_THAT([&] { connection.call("list", {}); }, fails_with(Fault::no_daemon, "lcdfbd --sim"));
}

TEST_F(Client, RefusesAPathThatNoSocketCanHave) {
    EXPECT_THAT([&] { connect_to_first({folder / std::string(200, 'x')}, 1s); },
                fails_with(Fault::invalid, "too long"));
}

TEST_F(Client, TurnsTheDaemonsCodesIntoFaults) {
    const FakeDaemon daemon{
        socket, [](const Json& request) {
            return Json{{"error", {{"code", request["params"]["code"]}, {"message", "why"}}}}.dump() + '\n';
        }};
    const auto refusal = [&](int code) { return [this, code] { connection.call("get", {{"code", code}}); }; };
    EXPECT_THAT(refusal(-32001), fails_with(Fault::no_display, "why"));
    EXPECT_THAT(refusal(-32002), fails_with(Fault::unsupported, "why"));
    EXPECT_THAT(refusal(-32003), fails_with(Fault::offline, "why"));
    EXPECT_THAT(refusal(-32602), fails_with(Fault::invalid, "why"));
    EXPECT_EQ(connection.generation(), 1U);
}

TEST_F(Client, DropsTheConnectionAfterATimeOutSoThatALateAnswerIsNeverTaken) {
    const FakeDaemon daemon{socket, [](const Json&) { return ""; }};
    Connection hasty{{.socket = socket, .timeout = 20ms}};
    EXPECT_THAT([&] { hasty.call("get", {}); }, fails_with(Fault::timeout, "does not answer"));
    EXPECT_FALSE(hasty.connected());
}

TEST_F(Client, NoticesWhatIsNotTheDaemon) {
    const FakeDaemon daemon{socket, [](const Json&) { return "HTTP/1.1 400 Bad Request\r\n"; }};
    EXPECT_THAT([&] { connection.call("get", {}); }, fails_with(Fault::other, "is not lcdfbd"));
}

TEST_F(Client, GivesUpOnARequestThatAlwaysMakesTheDaemonHangUp) {
    const FakeDaemon daemon{socket, [](const Json&) { return std::nullopt; }};
    EXPECT_THAT([&] { connection.call("get", {}); }, fails_with(Fault::no_daemon, "keeps hanging up"));
}

TEST_F(Client, WaitsForADaemonThatIsRestarting) {
    std::optional<FakeDaemon> daemon{std::in_place, socket, FakeDaemon::always("old")};
    EXPECT_EQ(connection.call("get", {}), "old");
    daemon.reset();
    const std::jthread restart{[&] {
        std::this_thread::sleep_for(50ms);
        daemon.emplace(socket, FakeDaemon::always("new"));
    }};
    EXPECT_EQ(connection.call("get", {}), "new");
}

TEST_F(Client, KeepsTheNewestEventThatCameDuringACallAndAnnouncesIt) {
    const FakeDaemon daemon{socket, [](const Json&) {
                                return frame_notification(1) + FakeDaemon::result(0) + frame_notification(2);
                            }};
    connection.subscribe("main");
    ASSERT_TRUE(readable(30s));
    EXPECT_EQ(connection.next_event(0ms).value_or(Event{}).frame, 2);
    EXPECT_FALSE(readable(0ms));
    EXPECT_FALSE(connection.next_event(0ms));
}

TEST_F(Client, RenewsItsSubscriptionsAfterARestart) {
    const auto next = [&] {
        return connection.next_event(30s).value_or(Event{.kind = Event::Kind::settings}).kind;
    };
    std::optional<FakeDaemon> daemon{std::in_place, socket, FakeDaemon::always(0)};
    connection.subscribe("main");
    daemon.reset();
    EXPECT_EQ(next(), Event::Kind::disconnected);
    daemon.emplace(socket, [](const Json& request) {
        return FakeDaemon::result(0) + (request["method"] == "subscribe" ? frame_notification(7) : "");
    });
    EXPECT_TRUE(readable(30s));
    EXPECT_EQ(next(), Event::Kind::reconnected);
    EXPECT_EQ(next(), Event::Kind::frame);
}

TEST_F(Client, HasWrittenTheFrameWhenItPresents) {
    std::ofstream{file} << "....";
    const FakeDaemon daemon{socket, [&](const Json& request) {
                                return FakeDaemon::result(request["method"] == "info"
                                                              ? info("gray8")
                                                              : Json{{"frame", contents(file)[3]}});
                            }};
    EXPECT_EQ(Display{connection}.show(Bytes{1, 2, 3, 4}), 4);
}

TEST_F(Client, WritesNothingThatWasDrawnForAnotherFormat) {
    std::ofstream{file} << "....";
    std::optional<FakeDaemon> daemon{std::in_place, socket, FakeDaemon::always(info("gray8"))};
    Display display{connection};
    daemon.emplace(socket, FakeDaemon::always(info("mono")));
    EXPECT_THAT([&] { display.show(Bytes(4)); }, fails_with(Fault::reshaped, "draw again"));
    EXPECT_EQ(contents(file), "....");
    EXPECT_EQ(display.info().format, "mono");
}

TEST_F(Client, RefusesASnapshotThatIsShorterThanItsSize) {
    const FakeDaemon daemon{socket, FakeDaemon::always({{"width", 128}, {"height", 64}, {"pixels", "AAAA"}})};
    EXPECT_THAT([&] { Display{connection}.snapshot(); }, fails_with(Fault::other, "does not match"));
}

TEST_F(Client, WritesInPlaceWithoutTruncating) {
    std::ofstream{file} << "abcdef";
    write_framebuffer(file, Bytes{'X', 'Y'}, 2);
    EXPECT_EQ(contents(file), "abXYef");
}

TEST_F(Client, FollowsNoLinkUnderAFramebuffersName) {
    std::ofstream{folder / "precious"} << "kept";
    std::filesystem::create_symlink(folder / "precious", file);
    EXPECT_THAT([&] { write_framebuffer(file, Bytes(4)); }, fails_with(Fault::other, "as a plain file"));
    EXPECT_EQ(contents(folder / "precious"), "kept");
}

TEST(Base64, DecodesEachLengthOfPadding) {
    EXPECT_EQ(decode_base64(""), Bytes{});
    EXPECT_EQ(decode_base64("/w=="), Bytes{0xFF});
    EXPECT_EQ(decode_base64("AP4="), (Bytes{0x00, 0xFE}));
    EXPECT_EQ(decode_base64("+/+/AQID"), (Bytes{0xFB, 0xFF, 0xBF, 1, 2, 3}));
    EXPECT_THROW(decode_base64("a b"), Error);
}

}  // namespace lcdfb::client::client_test
