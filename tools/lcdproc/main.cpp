#include <arpa/inet.h>

#include "client/program/command_line.hpp"
#include "client/program/stop_signals.hpp"
#include "convert/command.hpp"
#include "server.hpp"

namespace {

using namespace lcdfb;

std::string check_address(const std::string& address) {
    in6_addr parsed{};
    const bool valid = ::inet_pton(AF_INET, address.c_str(), &parsed) == 1 ||
                       ::inet_pton(AF_INET6, address.c_str(), &parsed) == 1;
    return valid ? "" : address + " is no IP address such as 127.0.0.1 or ::1";
}

std::string check_size(const std::string& size) {
    return lcdproc::parse_size(size) ? "" : size + " is no size in columns and rows, such as 20x4";
}

lcdproc::Charset find_charset(const std::string& name) {
    try {
        return lcdproc::Charset{name};
    } catch (const std::invalid_argument& error) {
        throw client::UsageError{std::string{"--charset: "} + error.what()};
    }
}

void serve_until_stopped(const client::CommonOptions& common, const lcdproc::ServerOptions& server,
                         const lcdproc::CellOptions& cells) {
    lcdproc::DisplayWriter writer{common, cells};
    client::StopSignals stop;
    lcdproc::WriterThread thread{writer};
    lcdproc::ButtonListener buttons{common};
    lcdproc::serve(server, thread, buttons, stop.descriptor());
    // Restoring the display may wait for the daemon, which a second signal cuts short.
    stop.consume();
    stop.unblock();
}

int run(int count, char** arguments) {
    client::CommonOptions common;
    lcdproc::ServerOptions server;
    std::optional<draw::Size> size;
    int scale = 0;
    std::optional<std::string> lcdd_conf;

    client::CommandLine line{"lcdfb-lcdproc", "Serves LCDproc clients on a display of lcdfbd.", count,
                             arguments, common};
    line.options()
        .integer("--port", "N", "The TCP port; 0 takes a free one (default: 13666)", server.port, 0, 65535)
        .option(
            "--bind", "ADDRESS", "The address to listen on (default: 127.0.0.1)",
            [&](const std::string& address) { server.address = address; }, check_address)
        .choice("--heartbeat", "MODE", "The heart in the corner: on, off, or open to leave it to each screen",
                server.heartbeat, {{"open", std::nullopt}, {"on", true}, {"off", false}})
        .flag("--knob", "There are no left and right buttons: enter moves an editor's cursor",
              [&] { server.knob = true; })
        .integer("--scale", "N", "Enlarges a graphic display's cells, 1 to 8 times", scale, 1, 8)
        .option(
            "--size", "COLUMNSxROWS", "The size that clients get, in the largest cells that fit",
            [&](const std::string& text) { size = lcdproc::parse_size(text); }, check_size)
        .option("--charset", "NAME", "What clients' bytes mean, such as cp1251, koi8-r or utf-8",
                [&](const std::string& name) { server.charset = find_charset(name); })
        .option("--convert", "FILE", "Prints the lcdfb.toml for an LCDd.conf, and exits",
                [&](const std::string& path) { lcdd_conf = path; })
        .runs([&] {
            if (lcdd_conf) {
                return lcdproc::convert::print_converted(*lcdd_conf);
            }
            serve_until_stopped(common, server, {size, scale > 0 ? std::optional{scale} : std::nullopt});
        });
    return line.run();
}

}  // namespace

int main(int count, char** arguments) {
    return client::exit_status_of([&] { return run(count, arguments); });
}
