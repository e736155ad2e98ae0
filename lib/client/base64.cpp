#include "client/base64.hpp"

#include "client/error.hpp"

namespace lcdfb::client {

std::vector<std::uint8_t> decode_base64(std::string_view text) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::vector<std::uint8_t> bytes;
    unsigned bits = 0;
    int count = 0;
    for (const char digit : text.substr(0, text.find_last_not_of('=') + 1)) {
        const auto value = digits.find(digit);
        if (value == std::string_view::npos) {
            throw Error{ErrorKind::other,
                        "the daemon sent pixels that are not base64; check the socket's path"};
        }
        bits = bits << 6 | value;
        count += 6;
        if (count >= 8) {
            count -= 8;
            bytes.push_back(static_cast<std::uint8_t>(bits >> count));
        }
    }
    return bytes;
}

}  // namespace lcdfb::client
