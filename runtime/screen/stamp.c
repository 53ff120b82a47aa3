#include "screen/stamp.h"

#include <math.h>

/* One, in the fixed-point numbers that walk across an image. */
#define SCREEN_UNIT 4294967296.0

screen_matrix screen_placing(double x, double y, double x_scale, double y_scale, double degrees) {
    const double radians = fmod(degrees, 360) * 3.14159265358979323846 / 180;
    const bool is_square = fmod(degrees, 90) == 0;
    const double c = is_square ? floor(cos(radians) + 0.5) : cos(radians);
    const double s = is_square ? floor(sin(radians) + 0.5) : sin(radians);
    return (screen_matrix){c * x_scale, s * x_scale, -s * y_scale, c * y_scale, x, y};
}

screen_matrix screen_shifted(double x, double y, screen_matrix second) {
    second.x += second.xu * x + second.xv * y;
    second.y += second.yu * x + second.yv * y;
    return second;
}

screen_matrix screen_then(screen_matrix first, screen_matrix second) {
    screen_matrix both = screen_shifted(first.x, first.y, second);
    both.xu = second.xu * first.xu + second.xv * first.yu;
    both.yu = second.yu * first.xu + second.yv * first.yu;
    both.xv = second.xu * first.xv + second.xv * first.yv;
    both.yv = second.yu * first.xv + second.yv * first.yv;
    return both;
}

screen_matrix screen_inverse(screen_matrix matrix) {
    const double area = matrix.xu * matrix.yv - matrix.xv * matrix.yu;
    return screen_shifted(-matrix.x, -matrix.y,
                          (screen_matrix){matrix.yv / area, -matrix.yu / area, -matrix.xv / area,
                                          matrix.xu / area, 0, 0});
}

/* Red and blue share one multiplication, and alpha and green another. The result is rounded to the
   nearest. */
static inline uint32_t screen_mix(uint32_t under, uint32_t colour) {
    const uint32_t alpha = colour >> 24;
    const uint32_t even =
        (colour & 0xFF00FF) * alpha + (under & 0xFF00FF) * (255 - alpha) + 0x800080;
    const uint32_t odd = ((colour >> 8 & 0xFF) | 0xFF0000) * alpha +
                         (under >> 8 & 0xFF00FF) * (255 - alpha) + 0x800080;
    return ((even + (even >> 8 & 0xFF00FF)) >> 8 & 0xFF00FF) |
           ((odd + (odd >> 8 & 0xFF00FF)) & 0xFF00FF00U);
}

static inline uint32_t screen_lay(uint32_t under, uint32_t colour, bool adds) {
    return adds ? (screen_blend(under, colour, SCREEN_ADD) & 0xFFFFFF) | (under & SCREEN_OPAQUE)
           : colour >= SCREEN_OPAQUE ? colour
                                     : screen_mix(under, colour);
}

/* For the usual image, which is neither turned, stretched nor tinted. */
static void screen_mix_row(uint32_t *to, const uint32_t *from, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        if (from[i] >= SCREEN_OPAQUE) {
            to[i] = from[i];
        } else if (from[i] >> 24 != 0) {
            to[i] = screen_mix(to[i], from[i]);
        }
    }
}

/* Narrows a run of columns to those in which `start + step * column` is from 0 up to `size`. */
static void screen_narrow(double run[2], double start, double step, double size) {
    if (step == 0) {
        run[1] = start >= 0 && start < size ? run[1] : -1;
        return;
    }
    run[0] = fmax(run[0], floor((step > 0 ? -start : size - start) / step));
    run[1] = fmin(run[1], ceil((step > 0 ? size - start : -start) / step));
}

/* `walk` has u, v and their steps. */
static void screen_stamp_row(const screen_pen *pen, const screen_page *image, screen_box box,
                             uint32_t *pixel, int32_t count, const double walk[4]) {
    const uint64_t width = (uint64_t)(box.right - box.left + 1) << 32;
    const uint64_t height = (uint64_t)(box.bottom - box.top + 1) << 32;
    const uint64_t u_step = (uint64_t)(int64_t)(walk[2] * SCREEN_UNIT);
    const uint64_t v_step = (uint64_t)(int64_t)(walk[3] * SCREEN_UNIT);
    const uint32_t tint = pen->colour;
    const bool adds = pen->mode == SCREEN_ADD;
    const size_t stride = image != NULL ? (size_t)image->width : 0;
    const uint32_t *corner = image != NULL ? image->pixels + box.top * stride + box.left : NULL;
    uint32_t previous = 0; /* Neighbours are mostly alike, and are tinted once. */
    uint32_t colour = 0;
    uint64_t u = (uint64_t)(int64_t)(walk[0] * SCREEN_UNIT);
    uint64_t v = (uint64_t)(int64_t)(walk[1] * SCREEN_UNIT);
    if (corner != NULL && tint == SCREEN_WHITE && !adds && walk[2] == 1 && v_step == 0 &&
        u < width && v < height) {
        const uint32_t *from = &corner[(v >> 32) * stride + (u >> 32)];
        const int32_t left = (int32_t)((width >> 32) - (u >> 32));
        screen_mix_row(pixel, from, count < left ? count : left);
        return;
    }
    for (; count > 0; count--, pixel++, u += u_step, v += v_step) {
        if (u >= width || v >= height) {
            continue;
        }
        const uint32_t plain =
            corner != NULL ? corner[(v >> 32) * stride + (u >> 32)] : SCREEN_WHITE;
        if (plain >> 24 != 0) {
            colour = plain == previous ? colour : screen_tint(plain, tint);
            previous = plain;
            *pixel = screen_lay(*pixel, colour, adds);
        }
    }
}

void screen_stamp(const screen_pen *pen, const screen_page *image, screen_box box,
                  const screen_matrix *matrix) {
    const screen_box part = image != NULL ? screen_overlap(box, screen_whole(image)) : box;
    const screen_matrix m = screen_shifted(part.left - box.left, part.top - box.top, *matrix);
    const double width = part.right - part.left + 1;
    const double height = part.bottom - part.top + 1;
    const double area = m.xu * m.yv - m.xv * m.yu;
    const double u_step = m.yv / area;
    const double v_step = -m.yu / area;
    if (width <= 0 || height <= 0 || pen->colour >> 24 == 0 || !isfinite(m.x + m.y + area) ||
        !(fabs(u_step) + fabs(v_step) < 1e6)) {
        return;
    }
    const double top = floor(m.y + fmin(m.yu * width, 0) + fmin(m.yv * height, 0));
    const double bottom = m.y + fmax(m.yu * width, 0) + fmax(m.yv * height, 0);
    for (int32_t y = (int32_t)fmin(fmax(top, pen->clip.top), INT32_MAX);
         y <= bottom && y <= pen->clip.bottom; y++) {
        const double u = (0.5 - m.x) * u_step - (y + 0.5 - m.y) * m.xv / area;
        const double v = (0.5 - m.x) * v_step + (y + 0.5 - m.y) * m.xu / area;
        double run[2] = {pen->clip.left, pen->clip.right};
        screen_narrow(run, u, u_step, width);
        screen_narrow(run, v, v_step, height);
        const double walk[4] = {u + run[0] * u_step, v + run[0] * v_step, u_step, v_step};
        if (run[0] <= run[1] && fabs(walk[0]) + fabs(walk[1]) < 1e9) {
            screen_stamp_row(pen, image, part,
                             &pen->page->pixels[(int64_t)y * pen->page->width + (int32_t)run[0]],
                             (int32_t)(run[1] - run[0]) + 1, walk);
        }
    }
}

// ---- Perspective ----

static double screen_dot(const double row[3], double u, double v) {
    return row[0] * u + row[1] * v + row[2];
}

/* The part of the clipping box that an image can reach. */
static screen_box screen_shadow(const screen_lens *view, double width, double height,
                                screen_box clip) {
    double low[] = {INT16_MAX, INT16_MAX};
    double high[] = {-1, -1};
    int in_front = 0;
    for (int corner = 0; corner < 4; corner++) {
        const double u = corner & 1 ? width : 0;
        const double v = corner & 2 ? height : 0;
        const double w = screen_dot(view->rows[3], u, v);
        in_front += w > 0;
        for (int axis = 0; axis < 2 && w > 0; axis++) {
            low[axis] = fmin(low[axis], screen_dot(view->rows[axis], u, v) / w);
            high[axis] = fmax(high[axis], screen_dot(view->rows[axis], u, v) / w);
        }
    }
    const screen_box box = {(int32_t)fmax(low[0], 0), (int32_t)fmax(low[1], 0),
                            (int32_t)fmin(high[0], INT16_MAX), (int32_t)fmin(high[1], INT16_MAX)};
    return in_front % 4 == 0 ? screen_overlap(box, clip) : clip;
}

/* From an image's pixels to the page's, before the division by w. */
static screen_lens screen_view(const screen_page *page, const screen_matrix *m,
                               const screen_lens *lens) {
    screen_lens view;
    for (int i = 0; i < 4; i++) {
        const double *row = lens->rows[i];
        view.rows[i][0] = row[0] * m->xu + row[1] * m->yu;
        view.rows[i][1] = row[0] * m->xv + row[1] * m->yv;
        view.rows[i][2] = screen_dot(row, m->x, m->y);
    }
    for (int i = 0; i < 3; i++) {
        view.rows[0][i] = (view.rows[3][i] + view.rows[0][i]) * page->width / 2;
        view.rows[1][i] = (view.rows[3][i] - view.rows[1][i]) * page->height / 2;
    }
    return view;
}

void screen_project(const screen_pen *pen, const screen_page *image, screen_box box,
                    const screen_matrix *matrix, const screen_lens *lens) {
    const screen_lens view = screen_view(pen->page, matrix, lens);
    const double *const rows[] = {view.rows[0], view.rows[1], view.rows[3]};
    const double width = box.right - box.left + 1;
    const double height = box.bottom - box.top + 1;
    const screen_box shown = screen_shadow(&view, width, height, pen->clip);
    double back[3][3]; /* The inverse, times the determinant. */
    for (int i = 0; i < 9; i++) {
        const double *a = rows[(i % 3 + 1) % 3];
        const double *b = rows[(i % 3 + 2) % 3];
        back[i / 3][i % 3] =
            a[(i / 3 + 1) % 3] * b[(i / 3 + 2) % 3] - a[(i / 3 + 2) % 3] * b[(i / 3 + 1) % 3];
    }
    for (int32_t y = shown.top; y <= shown.bottom && pen->colour >> 24 != 0; y++) {
        for (int32_t x = shown.left; x <= shown.right; x++) {
            const double divisor = screen_dot(back[2], x + 0.5, y + 0.5);
            const double u = screen_dot(back[0], x + 0.5, y + 0.5) / divisor;
            const double v = screen_dot(back[1], x + 0.5, y + 0.5) / divisor;
            if (u >= 0 && u < width && v >= 0 && v < height &&
                fabs(screen_dot(view.rows[2], u, v)) <= screen_dot(view.rows[3], u, v)) {
                uint32_t *pixel = &pen->page->pixels[y * pen->page->width + x];
                const uint32_t plain =
                    image != NULL ? screen_read(image, box.left + (int64_t)u, box.top + (int64_t)v)
                                  : SCREEN_WHITE;
                *pixel =
                    screen_lay(*pixel, screen_tint(plain, pen->colour), pen->mode == SCREEN_ADD);
            }
        }
    }
}
