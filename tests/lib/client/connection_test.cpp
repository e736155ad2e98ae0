#include "client/connection.hpp"

#include "tests/lib/client/fake_daemon.hpp"
#include "tests/lib/client/fixture.hpp"

namespace lcdfb::client::connection_test {

using namespace std::chrono_literals;
using test::fails_with;
using test::FakeDaemon;

std::string frame_notification(int frame) {
    return Json{{"method", "frame"}, {"params", {{"display", "main"}, {"frame", frame}}}}.dump() + '\n';
}

class ConnectionToDaemon : public test::ClientFixture {
protected:
    bool readable(std::chrono::milliseconds wait) const {
        return wait_for(connection.descriptor(), POLLIN, Deadline::clock::now() + wait);
    }
};

TEST_F(ConnectionToDaemon, SaysHowToStartADaemon) {
    EXPECT_THAT([&] { connection.call("list", {}); }, fails_with(ErrorKind::no_daemon, "lcdfbd --sim"));
}

TEST_F(ConnectionToDaemon, TurnsTheDaemonsCodesIntoErrorKinds) {
    const FakeDaemon daemon{
        socket, [](const Json& request) {
            return Json{{"error", {{"code", request["params"]["code"]}, {"message", "why"}}}}.dump() + '\n';
        }};
    const auto refusal = [&](int code) { return [this, code] { connection.call("get", {{"code", code}}); }; };
    EXPECT_THAT(refusal(-32001), fails_with(ErrorKind::no_display, "why"));
    EXPECT_THAT(refusal(-32002), fails_with(ErrorKind::unsupported, "why"));
    EXPECT_THAT(refusal(-32003), fails_with(ErrorKind::offline, "why"));
    EXPECT_THAT(refusal(-32602), fails_with(ErrorKind::invalid, "why"));
    EXPECT_EQ(connection.generation(), 1U);
}

TEST_F(ConnectionToDaemon, DropsTheConnectionAfterATimeOutSoThatALateAnswerIsNeverTaken) {
    const FakeDaemon daemon{socket, [](const Json&) { return ""; }};
    Connection short_timeout{{.socket = socket, .timeout = 20ms}};
    EXPECT_THAT([&] { short_timeout.call("get", {}); }, fails_with(ErrorKind::timeout, "does not answer"));
    EXPECT_FALSE(short_timeout.connected());
}

TEST_F(ConnectionToDaemon, NoticesWhatIsNotTheDaemon) {
    const FakeDaemon daemon{socket, [](const Json&) { return "HTTP/1.1 400 Bad Request\r\n"; }};
    EXPECT_THAT([&] { connection.call("get", {}); }, fails_with(ErrorKind::other, "is not lcdfbd"));
}

TEST_F(ConnectionToDaemon, GivesUpOnARequestThatAlwaysMakesTheDaemonHangUp) {
    const FakeDaemon daemon{socket, [](const Json&) { return std::nullopt; }};
    EXPECT_THAT([&] { connection.call("get", {}); }, fails_with(ErrorKind::no_daemon, "keeps hanging up"));
}

TEST_F(ConnectionToDaemon, WaitsForADaemonThatIsRestarting) {
    std::optional<FakeDaemon> daemon{std::in_place, socket, FakeDaemon::always("old")};
    EXPECT_EQ(connection.call("get", {}), "old");
    daemon.reset();
    const std::jthread restart{[&] {
        std::this_thread::sleep_for(50ms);
        daemon.emplace(socket, FakeDaemon::always("new"));
    }};
    EXPECT_EQ(connection.call("get", {}), "new");
}

TEST_F(ConnectionToDaemon, KeepsTheNewestEventThatCameDuringACallAndAnnouncesIt) {
    const FakeDaemon daemon{socket, [](const Json&) {
                                return frame_notification(1) + FakeDaemon::result(0) + frame_notification(2);
                            }};
    connection.call("subscribe", {{"display", "main"}});
    ASSERT_TRUE(readable(30s));
    EXPECT_EQ(connection.next_event(0ms).value_or(Event{}).frame, 2);
    EXPECT_FALSE(readable(0ms));
    EXPECT_FALSE(connection.next_event(0ms));
}

TEST_F(ConnectionToDaemon, RenewsItsSubscriptionsAfterARestart) {
    const auto next = [&] {
        return connection.next_event(30s).value_or(Event{.kind = Event::Kind::settings}).kind;
    };
    std::optional<FakeDaemon> daemon{std::in_place, socket, FakeDaemon::always(0)};
    connection.call("subscribe", {{"display", "main"}});
    daemon.reset();
    EXPECT_EQ(next(), Event::Kind::disconnected);
    daemon.emplace(socket, [](const Json& request) {
        return FakeDaemon::result(0) + (request["method"] == "subscribe" ? frame_notification(7) : "");
    });
    EXPECT_TRUE(readable(30s));
    EXPECT_EQ(next(), Event::Kind::reconnected);
    EXPECT_EQ(next(), Event::Kind::frame);
}

}  // namespace lcdfb::client::connection_test
