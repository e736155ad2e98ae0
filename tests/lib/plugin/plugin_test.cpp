#include "plugin/plugin.hpp"

#include <gmock/gmock.h>

#include "draw/plugins/images.hpp"

namespace lcdfb::plugin::plugin_test {

using draw::ImagePlugin;

auto fails_naming(const std::string& words) {
    return testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr(words));
}

TEST(Plugin, IsFoundBesideTheProgramAndLetsItsExceptionsOut) {
    EXPECT_THROW(load<ImagePlugin>().read_png({}, {}), draw::ImageError);
}

TEST(Plugin, IsNamedWithItsInstalledPathIfItIsMissing) {
    EXPECT_THAT([] { load_interface("absent.so", 0); }, fails_naming("/lcdfb/absent.so: "));
}

TEST(Plugin, IsRefusedIfItsVersionOrItsInterfaceDiffers) {
    const auto mismatch = fails_naming("/lcdfb-images.so does not match");
    EXPECT_THAT([] { load_interface(ImagePlugin::file_name, sizeof(ImagePlugin), "0.0.0"); }, mismatch);
    EXPECT_THAT([] { load_interface(ImagePlugin::file_name, sizeof(ImagePlugin) + 1); }, mismatch);
}

}  // namespace lcdfb::plugin::plugin_test
