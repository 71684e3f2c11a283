/* Times `fasst encode` and `fasst decode`, as whole commands, on a 1080p photograph. */
#include "support/files/path.h"
#include "support/pictures/picture_file.h"
#include "support/process.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define PHOTOGRAPH "/usr/share/libjxl-testdata/jxl/flower/flower.png"

enum { WIDTH = 1920, HEIGHT = 1080, DECODE_RUNS = 5 };

typedef struct seconds {
    double wall, cpu;
} seconds;

static seconds so_far(void) {
    struct timespec now;
    struct rusage used;
    clock_gettime(CLOCK_MONOTONIC, &now);
    getrusage(RUSAGE_CHILDREN, &used);
    return (seconds){(double)now.tv_sec + 1e-9 * (double)now.tv_nsec,
                     (double)(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
                         1e-6 * (double)(used.ru_utime.tv_usec + used.ru_stime.tv_usec)};
}

static fasst_status best_time(const char *const *arguments, int runs, seconds *best, fasst_error *error) {
    *best = (seconds){INFINITY, INFINITY};
    for (int run = 0; run < runs; run++) {
        int exit_status = 0;
        const seconds start = so_far();
        FASST_TRY(fasst_run_program(arguments, NULL, "log", &exit_status, error));
        const seconds end = so_far();
        if (exit_status != 0)
            return FASST_FAIL(error, "fasst %s failed", arguments[1]);
        *best = (seconds){fmin(best->wall, end.wall - start.wall), fmin(best->cpu, end.cpu - start.cpu)};
    }
    return FASST_OK;
}

static fasst_status save_middle(const char *path, fasst_error *error) {
    fasst_picture whole, part;
    FASST_TRY(fasst_picture_read(PHOTOGRAPH, NULL, &whole, error));
    fasst_status status = fasst_picture_init(&part, WIDTH, HEIGHT, whole.bit_depth, whole.plane_count, error);
    for (int plane = 0; plane < part.plane_count; plane++) {
        const int width = fasst_plane_width(&part, plane), height = fasst_plane_height(&part, plane);
        const int stride = fasst_plane_width(&whole, plane),
                  top = (fasst_plane_height(&whole, plane) - height) / 2;
        for (int y = 0; y < height; y++)
            memcpy(part.planes[plane] + y * width,
                   whole.planes[plane] + (top + y) * stride + (stride - width) / 2,
                   (size_t)width * sizeof(uint16_t));
    }
    if (status == FASST_OK)
        status = fasst_picture_save(path, &part, error);
    fasst_picture_release(&whole);
    fasst_picture_release(&part);
    return status;
}

static fasst_status measure(const char *scratch, fasst_error *error) {
    static const char *const qps[] = {"0", "22", "37"};
    if (chdir(scratch) != 0)
        return FASST_FAIL_ERRNO(error, scratch, "enter");
    FASST_TRY(save_middle("photo.y4m", error));
    printf("%dx%d, 8-bit 4:2:0, one thread, in seconds; the targets are 30 and 0.2\n", WIDTH, HEIGHT);
    printf("%3s %9s %12s %11s %12s %11s\n", "QP", "bytes", "encode wall", "encode CPU", "decode wall",
           "decode CPU");
    for (size_t i = 0; i < sizeof qps / sizeof *qps; i++) {
        const char *const encode[] = {"fasst", "encode", "photo.y4m", "--qp",
                                      qps[i],  "--out",  "stream",    NULL};
        const char *const decode[] = {"fasst", "decode", "stream", "--out", "back.y4m", NULL};
        seconds encoding, decoding;
        struct stat stream;
        FASST_TRY(best_time(encode, 1, &encoding, error));
        FASST_TRY(best_time(decode, DECODE_RUNS, &decoding, error));
        if (stat("stream", &stream) != 0)
            return FASST_FAIL_ERRNO(error, "stream", "read");
        printf("%3s %9lld %12.1f %11.1f %12.3f %11.3f\n", qps[i], (long long)stream.st_size, encoding.wall,
               encoding.cpu, decoding.wall, decoding.cpu);
        fflush(stdout);
    }
    return FASST_OK;
}

int main(void) {
    char scratch[FASST_PATH_ROOM];
    fasst_error error;
    fasst_status status = fasst_scratch_create(scratch, &error);
    if (status == FASST_OK) {
        status = measure(scratch, &error);
        fasst_remove_tree(scratch);
    }
    if (status != FASST_OK)
        fprintf(stderr, "%s\n", error.message);
    return status == FASST_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
