#include <arpa/inet.h>

#include "client/program/command_line.hpp"
#include "client/program/stop_signals.hpp"
#include "server.hpp"

namespace {

using namespace lcdfb;

std::string check_address(const std::string& address) {
    in6_addr parsed{};
    const bool valid = ::inet_pton(AF_INET, address.c_str(), &parsed) == 1 ||
                       ::inet_pton(AF_INET6, address.c_str(), &parsed) == 1;
    return valid ? "" : address + " is no IP address such as 127.0.0.1 or ::1";
}

void serve_until_stopped(const client::CommonOptions& common, const lcdproc::ServerOptions& server,
                         int scale) {
    lcdproc::DisplayWriter writer{common, scale};
    client::StopSignals stop;
    lcdproc::WriterThread thread{writer};
    lcdproc::serve(server, thread, stop.descriptor());
    // Restoring the display may wait for the daemon, which a second signal cuts short.
    stop.consume();
    stop.unblock();
}

int run(int count, char** arguments) {
    client::CommonOptions common;
    lcdproc::ServerOptions server;
    int scale = 1;

    client::CommandLine line{"lcdfb-lcdproc", "Serves LCDproc clients on a display of lcdfbd.", count,
                             arguments, common};
    line.options()
        .integer("--port", "N", "The TCP port; 0 takes a free one (default: 13666)", server.port, 0, 65535)
        .option(
            "--bind", "ADDRESS", "The address to listen on (default: 127.0.0.1)",
            [&](const std::string& address) { server.address = address; }, check_address)
        .choice("--heartbeat", "MODE", "The heart in the corner: on, off, or open to leave it to each screen",
                server.heartbeat, {{"open", std::nullopt}, {"on", true}, {"off", false}})
        .integer("--scale", "N", "Enlarges a graphic display's cells, 1 to 8 times", scale, 1, 8)
        .runs([&] { serve_until_stopped(common, server, scale); });
    return line.run();
}

}  // namespace

int main(int count, char** arguments) {
    return client::exit_status_of([&] { return run(count, arguments); });
}
