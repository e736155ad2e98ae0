/* Calls liblcdfb from C99 as standard input says, one call a line, and prints each result with errno. */
#include <errno.h>
#include <lcdfb.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

static lcdfb_display* display;
static int events = -1;

static int is(const char* word, const char* other) {
    return strcmp(word, other) == 0;
}

static int draw(const char* verb, const int* numbers, const char* text) {
    if (is(verb, "pixel")) {
        lcdfb_set_pixel(display, numbers[0], numbers[1], numbers[2]);
        return 0;
    }
    if (is(verb, "fill")) {
        lcdfb_fill(display, numbers[0]);
        return 0;
    }
    if (is(verb, "byte")) {
        const uint8_t* pixels = lcdfb_pixels(display);
        return pixels == NULL ? -1 : pixels[numbers[0]];
    }
    if (is(verb, "glyph")) {
        const uint8_t rows[] = {numbers[0], numbers[1]};
        return lcdfb_glyph(display, text, rows, sizeof rows);
    }
    if (is(verb, "text_at")) {
        return lcdfb_text_at(display, numbers[0], numbers[1], text);
    }
    if (is(verb, "text")) {
        return lcdfb_text(display, text);
    }
    return is(verb, "clear") ? lcdfb_clear(display) : lcdfb_present(display);
}

static int change_layer(const char* verb, const int* numbers) {
    struct lcdfb_layer layer;
    if (lcdfb_get_layer(display, &layer) < 0) {
        return -1;
    }
    if (is(verb, "layer_x")) {
        return layer.x;
    }
    layer.x = numbers[0];
    layer.width = numbers[1];
    layer.hidden = numbers[2];
    return lcdfb_change_layer(display, &layer);
}

static int events_or_draw(const char* verb, const int* numbers, const char* text) {
    if (is(verb, "subscribe")) {
        events = lcdfb_subscribe(display);
        return events < 0 ? -1 : 0;
    }
    if (is(verb, "listen")) {
        const char* const names[] = {text, NULL};
        events = lcdfb_listen(display, text == NULL ? NULL : names);
        return events < 0 ? -1 : 0;
    }
    if (is(verb, "press")) {
        return lcdfb_press(display, text);
    }
    if (is(verb, "action_of")) {
        const struct lcdfb_button* button = lcdfb_get_button(display);
        return text != NULL && is(button->name, text) ? (int)button->action : -1;
    }
    if (is(verb, "event")) {
        struct pollfd watched = {events, POLLIN, 0};
        poll(&watched, 1, numbers[0]);
        return lcdfb_next_event(display, 0);
    }
    return draw(verb, numbers, text);
}

static int call(const char* verb, const int* numbers, const char* text) {
    if (is(verb, "open")) {
        display = lcdfb_open(NULL, text);
        return display == NULL ? -1 : 0;
    }
    if (is(verb, "open_layer")) {
        const struct lcdfb_layer layer = {.x = numbers[0], .width = numbers[1], .owned = numbers[2]};
        display = lcdfb_open_layer(NULL, NULL, text, &layer);
        return display == NULL ? -1 : 0;
    }
    if (is(verb, "layer_x") || is(verb, "change_layer")) {
        return change_layer(verb, numbers);
    }
    if (is(verb, "remove_layer")) {
        return lcdfb_remove_layer(display, text);
    }
    if (is(verb, "close")) {
        lcdfb_close(display);
        display = NULL;
        return 0;
    }
    if (is(verb, "borrow")) {
        return lcdfb_borrow(display, numbers[0], numbers[1]);
    }
    if (is(verb, "give_back")) {
        return lcdfb_give_back(display, numbers[0]);
    }
    if (is(verb, "adjust")) {
        return lcdfb_adjust(display, numbers[0], numbers[1]);
    }
    if (is(verb, "wake")) {
        return lcdfb_wake(display);
    }
    if (is(verb, "size")) {
        return (int)lcdfb_get_info(display)->size;
    }
    if (is(verb, "get")) {
        return lcdfb_get(display, numbers[0]);
    }
    if (is(verb, "set")) {
        return lcdfb_set(display, numbers[0], numbers[1]);
    }
    return events_or_draw(verb, numbers, text);
}

int main(void) {
    char line[256];
    while (fgets(line, sizeof line, stdin) != NULL) {
        char verb[16] = "";
        char text[64] = "";
        int numbers[3] = {0};
        sscanf(line, "%15s %d %d %d %63s", verb, &numbers[0], &numbers[1], &numbers[2], text);
        const int result = call(verb, numbers, text[0] == 0 ? NULL : text);
        printf("%d %d %s\n", result, errno, result < 0 ? lcdfb_error() : "");
        fflush(stdout);
    }
    lcdfb_close(display);
    return 0;
}
