#include "rpc/client_connection.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "rpc/listening_socket.hpp"
#include "rpc/socket_server.hpp"
#include "tests/daemon/display_set_fixture.hpp"

namespace lcdfb::daemon::client_connection_test {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string request(int id, std::string_view method, std::string_view parameters = "") {
    return fmt::format(R"({{"jsonrpc":"2.0","id":{},"method":"{}","params":{{{}}}}})", id, method,
                       parameters);
}

std::string set_contrast(int contrast) {
    return request(contrast, "set", fmt::format(R"("contrast":{})", contrast)) + '\n';
}

auto is_result(int id) {
    return StartsWith(fmt::format(R"({{"jsonrpc":"2.0","id":{},"result":)", id));
}

class ClientConnectionOnASocket : public test::DisplaySetFixture {
protected:
    struct Client {
        io::Descriptor socket;
        std::string input;
        bool ended = false;
    };

    void SetUp() override {
        configure(test::simulated_display("a", "contrast=1") + test::simulated_display("b"));
        wait_for_displays();
    }

    Client connect() const {
        Client client{io::Descriptor{::socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)}};
        sockaddr_un address{.sun_family = AF_UNIX};
        path_.copy(address.sun_path, sizeof address.sun_path - 1);
        EXPECT_EQ(::connect(client.socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address),
                  0);
        return client;
    }

    void send(const Client& client, std::string_view bytes) {
        ASSERT_TRUE(run_until([&] {
            const ssize_t count = ::send(client.socket.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
            bytes.remove_prefix(std::max<ssize_t>(count, 0));
            return bytes.empty();
        }));
    }

    // The next line, or "closed".
    std::string receive(Client& client) {
        EXPECT_TRUE(run_until([&] {
            std::array<char, 4096> block{};
            const ssize_t count = ::recv(client.socket.get(), block.data(), block.size(), 0);
            client.input.append(block.data(), std::max<ssize_t>(count, 0));
            client.ended = client.ended || count == 0;
            return client.ended || client.input.find('\n') != std::string::npos;
        }));
        const std::size_t end = client.input.find('\n');
        if (end == std::string::npos) {
            return "closed";
        }
        std::string line = client.input.substr(0, end);
        client.input.erase(0, end + 1);
        return line;
    }

    int contrast() const {
        return displays_->find("a")->status().value_or(display::Status{}).settings.contrast;
    }

    std::string path_ = scratch / "lcdfb.sock";
    ListeningSocket listening_socket_{path_};
    SocketServer server_{loop_, listening_socket_.open(::getegid()), *displays_};
};

TEST_F(ClientConnectionOnASocket, PutsARequestTogetherFromSingleBytes) {
    Client client = connect();
    for (const char byte : "\r\n \n" + request(1, "get") + "\r\n") {
        send(client, {&byte, 1});
        loop_.poll();
    }
    EXPECT_THAT(receive(client), AllOf(is_result(1), HasSubstr(R"("contrast":1,)")));
}

TEST_F(ClientConnectionOnASocket, RepliesInOrderWhetherOrNotARequestNeedsTheDisplay) {
    Client client = connect();
    send(client, set_contrast(9) + request(2, "get") + '\n' + set_contrast(3));
    EXPECT_THAT(receive(client), is_result(9));
    EXPECT_THAT(receive(client), AllOf(is_result(2), HasSubstr(R"("contrast":9,)")));
    EXPECT_THAT(receive(client), is_result(3));
}

TEST_F(ClientConnectionOnASocket, AnswersABatchInOneLineWithoutItsNotifications) {
    Client client = connect();
    const std::string notification = R"({"jsonrpc":"2.0","method":"set","params":{"contrast":5}})";
    send(client,
         fmt::format("[{0}]\n[{1},{0},{2}]\n", notification, request(1, "subscribe", R"("display":"b")"),
                     request(2, "subscribe", R"("display":"b")")));
    EXPECT_EQ(receive(client), R"([{"jsonrpc":"2.0","id":1,"result":{"display":"b"}},)"
                               R"({"jsonrpc":"2.0","id":2,"result":{"display":"b"}}])");
    EXPECT_EQ(contrast(), 5);
}

TEST_F(ClientConnectionOnASocket, RefusesALineThatIsTooLongOnceAndGoesOnAfterIt) {
    Client client = connect();
    send(client, std::string(3 * max_message_bytes, 'x') + '\n' + request(1, "get") + '\n');
    EXPECT_THAT(receive(client), HasSubstr("a message has at most 65536 bytes"));
    EXPECT_THAT(receive(client), is_result(1));
}

TEST_F(ClientConnectionOnASocket, AnswersALastLineWithoutABreakAndThenCloses) {
    Client client = connect();
    send(client, request(1, "get"));
    ::shutdown(client.socket.get(), SHUT_WR);
    EXPECT_THAT(receive(client), is_result(1));
    EXPECT_EQ(receive(client), "closed");
}

TEST_F(ClientConnectionOnASocket, CarriesOutWhatAClientSentBeforeItHungUp) {
    send(connect(), set_contrast(10) + set_contrast(20) + set_contrast(30));
    EXPECT_TRUE(run_until([&] { return contrast() == 30; }));
}

TEST_F(ClientConnectionOnASocket, TellsASubscriberTheNewestStateUntilItHangsUp) {
    Client subscriber = connect();
    send(subscriber, request(1, "subscribe") + '\n');
    ::shutdown(subscriber.socket.get(), SHUT_WR);
    EXPECT_THAT(receive(subscriber), is_result(1));
    EXPECT_EQ(shared_.subscribers, 1);

    send(connect(), set_contrast(10) + set_contrast(20));
    ASSERT_TRUE(run_until([&] { return contrast() == 20; }));
    server_.notify();
    EXPECT_THAT(receive(subscriber),
                AllOf(HasSubstr(R"("method":"settings")"), HasSubstr(R"("contrast":20,)")));

    subscriber = {};
    EXPECT_TRUE(run_until([&] { return shared_.subscribers == 0; }));
}

TEST_F(ClientConnectionOnASocket, WaitsForAStuckDisplayWithoutDelayingOtherClients) {
    block("a");
    Client waiting = connect();
    Client other = connect();
    send(waiting, set_contrast(10));
    send(other, request(1, "get") + '\n' + request(2, "clear", R"("display":"b")") + '\n');
    EXPECT_THAT(receive(other), AllOf(is_result(1), HasSubstr(R"("contrast":1,)")));
    EXPECT_THAT(receive(other), is_result(2));
    unblock();
    EXPECT_THAT(receive(waiting), is_result(10));
}

TEST_F(ClientConnectionOnASocket, ReadsNoMoreFromAClientThatTakesNoReplies) {
    constexpr int more_than_a_socket_holds = 1000;
    Client client = connect();
    std::string requests;
    for (int id = 0; id < more_than_a_socket_holds; ++id) {
        requests += request(id, "list") + '\n';
    }
    send(client, requests + set_contrast(10));
    loop_.poll();
    wait_for_displays();
    EXPECT_EQ(contrast(), 1);
    for (int id = 0; id < more_than_a_socket_holds; ++id) {
        ASSERT_THAT(receive(client), is_result(id));
    }
    EXPECT_THAT(receive(client), is_result(10));
}

}  // namespace lcdfb::daemon::client_connection_test
