#include "rpc/request.hpp"

#include <nlohmann/json.hpp>

#include "tests/fuzz/target.hpp"

void lcdfb::fuzz::try_input(std::string_view input) {
    const daemon::Message message = daemon::parse_message(input);
    require(message.requests.size() <= daemon::max_batch, "a batch keeps to its limit");
    for (const daemon::Request& request : message.requests) {
        const std::string id = request.id.value_or("null");
        const std::string reply =
            request.error ? error_reply(id, *request.error) : daemon::result_reply(id, "0");
        require(nlohmann::json::accept(reply), "a reply is JSON");
        require(reply.find('\n') == std::string::npos, "a reply is one line");
    }
}
