#include "lcdproc/charset.hpp"

#include <gtest/gtest.h>

#include "lcdproc/words.hpp"

namespace lcdfb::lcdproc::charset_test {

TEST(CharsetUtf8, ShowsStrayBytesAsUnknownAndGivesThemBack) {
    const Charset utf8{"UTF-8"};
    const std::string bytes = "ä█\xE4\xFF";
    EXPECT_EQ(cells_of(utf8.decode(bytes)), U"ä█\uFFFD█");
    EXPECT_EQ(utf8.encode(utf8.decode(bytes)), bytes);
}

/// A cross-compiler's C library may lack iconv's modules.
class CharsetFromIconv : public ::testing::Test {
protected:
    void SetUp() override {
        try {
            Charset{"ISO-8859-1"}.decode("");
        } catch (const std::invalid_argument&) {
            GTEST_SKIP() << "iconv has no modules";
        }
    }

    static std::u32string shown(const char* name, std::string_view bytes) {
        return cells_of(Charset{name}.decode(bytes));
    }
};

TEST_F(CharsetFromIconv, IsFoundByItsUsualSpellings) {
    for (const char* name : {"cp1251", "CP-1251", "Windows-1251", "windows_1251", "win1251"}) {
        EXPECT_EQ(shown(name, "\xC4\xFF"), U"Дя") << name;
    }
    for (const char* name : {"KOI8-R", "koi8r", "koi8_r"}) {
        EXPECT_EQ(shown(name, "\xE4\xFF"), U"ДЪ") << name;
    }
    for (const char* name :
         {"iso-8859-15", "ISO8859-15", "iso_8859_15", "ISO 8859-15", "8859-15", "Latin-9"}) {
        EXPECT_EQ(shown(name, "\xA4\xFF"), U"€█") << name;
    }
}

TEST_F(CharsetFromIconv, TakesNoBytesForUtf8) {
    EXPECT_EQ(shown("latin1", "\xC3\xA4\xC2\x9Bm"), U"Ã¤Â m");
}

TEST_F(CharsetFromIconv, GivesEachByteOneCellAndGivesItBack) {
    std::string bytes;
    for (int byte = 1; byte <= 0xFF; ++byte) {
        bytes += static_cast<char>(byte);
    }
    std::vector<std::string> names{"ascii", "cp1251", "cp1255", "koi8-r"};
    for (const int part : {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16}) {
        names.push_back("iso-8859-" + std::to_string(part));
    }
    for (const std::string& name : names) {
        const Charset charset{name};
        EXPECT_EQ(cells_of(charset.decode(bytes)).size(), bytes.size()) << name;
        EXPECT_EQ(charset.encode(charset.decode(bytes)), bytes) << name;
    }
}

TEST_F(CharsetFromIconv, IsRefusedUnlessItExtendsAsciiWithSingleBytes) {
    for (const char* name : {"", "-", "klingon", "latin1//IGNORE", "utf-16", "utf-7", "shift_jis", "gbk",
                             "iso-2022-jp", "ibm037"}) {
        EXPECT_THROW(Charset{name}, std::invalid_argument) << name;
    }
}

}  // namespace lcdfb::lcdproc::charset_test
