#include <arpa/inet.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "lcdproc/menu/editor.hpp"

namespace lcdfb::lcdproc::menu {
namespace {

struct AddressFormat {
    int groups;
    int digits;
    int base;
    int limit;
    char separator;
};

constexpr AddressFormat ipv4{4, 3, 10, 255, '.'};
constexpr AddressFormat ipv6{8, 4, 16, 0xFFFF, ':'};

/// Edits an ip, whose groups are shown with all their digits.
class AddressEditor : public Editor {
public:
    explicit AddressEditor(const ItemValue& value)
        : format_{value.v6 ? ipv6 : ipv4}, groups_(format_.groups) {
        const std::string text = bytes_of(value.text);
        if (value.v6) {
            read_ipv6(text);
        } else {
            read_ipv4(text);
        }
    }

    std::u32string cells() const override {
        const std::string text = address_text(format_.digits);
        return {text.begin(), text.end()};
    }

    bool move(int direction) override {
        const int next = cursor_ + direction;
        if (next < 0 || next == format_.groups * stride() - 1) {
            return false;
        }
        cursor_ = next % stride() == format_.digits ? next + direction : next;
        return true;
    }

    void step(int direction) override {
        const int stepped = group() + direction * weight();
        group() = stepped < 0 ? format_.limit : stepped > format_.limit && direction > 0 ? 0 : stepped;
    }

    void type(std::string_view key) override {
        int digit = 0;
        if (key.size() == 1 &&
            std::from_chars(key.data(), key.data() + 1, digit, format_.base).ec == std::errc{}) {
            group() += (digit - group() / weight() % format_.base) * weight();
            move(1);
        }
    }

    bool store(ItemValue& value) override {
        if (*std::max_element(groups_.begin(), groups_.end()) > format_.limit) {
            error_ = U"Invalid Address";
            return false;
        }
        value.text = ascii_characters(address_text(1));
        return true;
    }

private:
    /// The groups that can't be read stay 0.
    void read_ipv4(std::string_view text) {
        for (int& number : groups_) {
            const std::string_view digits = text.substr(0, text.find('.'));
            std::from_chars(digits.data(), digits.data() + digits.size(), number);
            number = std::clamp(number, 0, 999);
            text.remove_prefix(std::min(digits.size() + 1, text.size()));
        }
    }

    void read_ipv6(const std::string& text) {
        std::array<std::uint16_t, ipv6.groups> address{};
        if (::inet_pton(AF_INET6, text.c_str(), address.data()) == 1) {
            std::transform(address.begin(), address.end(), groups_.begin(),
                           [](std::uint16_t number) { return ntohs(number); });
        }
    }

    std::string address_text(int digits) const {
        std::string text;
        for (const int number : groups_) {
            text += format_.base == 16 ? fmt::format("{:0{}x}", number, digits)
                                       : fmt::format("{:0{}}", number, digits);
            text += format_.separator;
        }
        text.pop_back();
        return text;
    }

    int stride() const { return format_.digits + 1; }
    int& group() { return groups_[cursor_ / stride()]; }

    /// What the digit under the cursor is worth.
    int weight() const {
        int worth = 1;
        for (int place = cursor_ % stride() + 1; place < format_.digits; ++place) {
            worth *= format_.base;
        }
        return worth;
    }

    AddressFormat format_;
    std::vector<int> groups_;
};

}  // namespace

std::unique_ptr<Editor> make_address_editor(const ItemValue& value) {
    return std::make_unique<AddressEditor>(value);
}

}  // namespace lcdfb::lcdproc::menu
