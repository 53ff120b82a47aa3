#include "support/firmware.h"

#include <stdlib.h>

size_t test_read_edges(const char *path, const char *pin, double *times, char *levels) {
    const char *text = test_read(path).bytes;
    char *unit = NULL;
    assert_contains(text, pin);
    const char *code_end = strstr(text, pin);
    const char *code = code_end;
    while (code[-1] != ' ') {
        code--;
    }
    const char *change = test_format("%.*s\n", (int)(code_end - code), code);
    const double count_of_units = strtod(text + strlen("$timescale"), &unit);
    const double scale = count_of_units * (unit[1] == 'u' ? 1e-6 : 1e-9);
    double now = 0;
    size_t count = 0;
    for (const char *line = text; *line != '\0'; line = strchr(line, '\n') + 1) {
        now = *line == '#' ? scale * strtod(line + 1, NULL) : now;
        if ((*line == '0' || *line == '1') && strncmp(line + 1, change, strlen(change)) == 0 &&
            count < MOST_EDGES) {
            times[count] = now;
            levels[count++] = *line;
        }
    }
    levels[count] = '\0';
    return count;
}
