#include "buttons/button_router.hpp"

#include <gmock/gmock.h>

namespace lcdfb::daemon::button_router_test {

using input::Action;
using testing::ElementsAre;

class ButtonRouterTest : public testing::Test {
protected:
    bool listen(display::OwnerId owner, const std::string& layer,
                std::optional<std::vector<std::string>> buttons = std::nullopt) {
        return router.listen({owner, layer, std::move(buttons), [this] { return has_room; },
                              [this, owner](const input::ButtonEvent& event) {
                                  seen.push_back(
                                      std::to_string(owner) + ' ' + event.button + ' ' +
                                      std::string{input::action_names[static_cast<int>(event.action)]});
                              }});
    }

    ButtonRouter router;
    std::vector<std::string> seen;
    bool has_room = true;
};

TEST_F(ButtonRouterTest, GivesAPressToTheTopmostLayerThatWantsItAndItsReleaseToTheSame) {
    listen(1, "");
    listen(2, "menu", {{"up"}});
    listen(3, "menu", {{"up"}});
    listen(4, "hidden");
    router.route({"up", Action::press}, {{"message", "menu"}});
    router.route({"play", Action::press}, {{"message", "menu"}});
    router.forget(3);
    router.route({"up", Action::repeat}, {{"hidden"}});
    router.route({"up", Action::release}, {{"hidden"}});
    EXPECT_THAT(seen, ElementsAre("2 up press", "3 up press", "1 play press", "2 up repeat", "2 up release"));
}

TEST_F(ButtonRouterTest, GivesNobodyThePressThatWakesNorItsRepeatsAndRelease) {
    listen(1, "");
    EXPECT_FALSE(router.route({"up", Action::press}, {.dark = true}));
    for (const Action action : {Action::repeat, Action::release, Action::press}) {
        router.route({"up", action}, {});
    }
    router.route({"up", Action::release}, {.dark = true});
    EXPECT_THAT(seen, ElementsAre("1 up press", "1 up release"));
}

TEST_F(ButtonRouterTest, DropsWholePressesForAListenerThatIsBehind) {
    listen(1, "");
    router.route({"a", Action::press}, {});
    has_room = false;
    router.route({"a", Action::repeat}, {});
    router.route({"b", Action::press}, {});
    router.route({"a", Action::release}, {});
    has_room = true;
    router.route({"b", Action::release}, {});
    EXPECT_THAT(seen, ElementsAre("1 a press", "1 a release"));
}

TEST_F(ButtonRouterTest, RenamesOnceAndReplacesAListenersList) {
    router.set_names({{"up", "down"}, {"down", "up"}, {"OK", "enter"}});
    listen(1, "");
    listen(1, "", {{"down", "enter"}});
    for (const char* button : {"up", "down", "ok"}) {
        router.route({button, Action::press}, {});
    }
    EXPECT_THAT(seen, ElementsAre("1 down press", "1 enter press"));
}

TEST_F(ButtonRouterTest, LimitsTheLayersOfOneConnection) {
    for (std::size_t layer = 0; layer < ButtonRouter::max_listened_layers; ++layer) {
        ASSERT_TRUE(listen(1, std::to_string(layer)));
    }
    EXPECT_FALSE(listen(1, "more"));
    EXPECT_TRUE(listen(1, "0"));
    EXPECT_TRUE(listen(2, "more"));
}

}  // namespace lcdfb::daemon::button_router_test
