/* clock [SECONDS]: a dial on a graphic display, digits on a character display.
 *     cc clock.c -o clock $(pkg-config --cflags --libs lcdfb) -lm */
#include <lcdfb.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* A line outward from the centre; `from` and `to` are shares of the dial's radius. */
static void draw_ray(lcdfb_display* lcd, double turns, double from, double to) {
    const struct lcdfb_info* info = lcdfb_get_info(lcd);
    const double radius = fmin(info->width, info->height) / 2 - 1, angle = turns * 2 * acos(-1);
    for (long r = lround(from * radius); r <= lround(to * radius); ++r) {
        lcdfb_set_pixel(lcd, info->width / 2 + lround(r * sin(angle)),
                        info->height / 2 - lround(r * cos(angle)), 1);
    }
}

static int draw(lcdfb_display* lcd, const struct tm* now) {
    if (lcdfb_get_info(lcd)->format == LCDFB_FORMAT_NONE) {
        char text[32];
        strftime(text, sizeof text, "%H:%M:%S\n%Y-%m-%d", now);
        return lcdfb_text(lcd, text);
    }
    lcdfb_fill(lcd, 0);
    for (int minute = 0; minute < 60; ++minute) {
        draw_ray(lcd, minute / 60.0, minute % 5 == 0 ? 0.87 : 1, 1);
    }
    draw_ray(lcd, (now->tm_hour + now->tm_min / 60.0) / 12, 0, 0.5);
    draw_ray(lcd, now->tm_min / 60.0, 0, 0.8);
    draw_ray(lcd, now->tm_sec / 60.0, 0.7, 0.8);
    return lcdfb_present(lcd);
}

int main(int argc, char** argv) {
    lcdfb_display* lcd = lcdfb_open(NULL, NULL);
    if (lcd == NULL) {
        fprintf(stderr, "clock: %s\n", lcdfb_error());
        return 1;
    }
    for (long second = 0; argc < 2 || second < atol(argv[1]); ++second, sleep(1)) {
        const time_t now = time(NULL);
        if (draw(lcd, localtime(&now)) < 0) {
            fprintf(stderr, "clock: %s\n", lcdfb_error());
        }
    }
    lcdfb_close(lcd);
}
