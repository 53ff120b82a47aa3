// A shop whose pricing rules are scripts, in any of anycase's languages.
//
//     cc host.c -o host $(pkg-config --cflags --libs anycase)
//     ./host rules.pas

#include <anycase.h>

#include <stdio.h>
#include <string.h>

static void show_diagnostic(void *context, const AnycaseDiagnostic *diagnostic) {
    (void)context;
    printf("%s in line %u: %s\n", diagnostic->severity, diagnostic->line, diagnostic->message);
}

// Run-time errors come on stream 2. This host takes them from anycase_error instead.
static void show_output(void *context, int stream, const char *bytes, size_t size) {
    (void)context;
    if (stream == 1) {
        printf("  the script says: %.*s", (int)size, bytes);
    }
}

// For the script to call.
static const char *unit_price(void *context, AnycaseValue *arguments, int count,
                              AnycaseValue *result) {
    (void)context;
    if (count != 1 || arguments[0].kind != ANYCASE_TEXT) {
        return "it takes the name of an article";
    }
    const bool is_tea = strcmp(arguments[0].text, "tea") == 0;
    *result = anycase_integer(is_tea ? 250 : 400);
    return is_tea || strcmp(arguments[0].text, "cake") == 0 ? NULL : "we do not sell that";
}

static void sell(AnycaseProgram *rules, const char *article, int count) {
    AnycaseValue arguments[] = {anycase_text(article), anycase_integer(count)};
    AnycaseValue price;
    printf("%d %s\n", count, article);
    if (anycase_call(rules, "Price", arguments, 2, &price) == ANYCASE_OK) {
        printf("  costs %lld\n", price.integer);
    } else if (anycase_error(rules) != NULL) {
        printf("  failed: %s\n", anycase_error(rules)->message);
        anycase_finish(rules); // The next call starts the script afresh.
    }
}

int main(int argc, char **argv) {
    static const AnycaseFunction functions[] = {{"UnitPrice", unit_price, NULL},
                                                {NULL, NULL, NULL}};
    static char text[64 * 1024];
    FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
    if (file == NULL) {
        puts("usage: host SCRIPT");
        return 2;
    }
    const size_t size = fread(text, 1, sizeof text, file);
    fclose(file);

    const AnycaseOptions options = {.is_library = true,
                                    .functions = functions,
                                    .report = show_diagnostic,
                                    .write = show_output};
    AnycaseProgram *rules = anycase_load_text(&options, argv[1], text, size);
    const AnycaseStatus status = anycase_start(rules, 0, NULL);
    if (status == ANYCASE_OK) {
        sell(rules, "tea", 2);
        sell(rules, "cake", 12);
        sell(rules, "tea", 1);
        sell(rules, "soup", 1);
        sell(rules, "tea", 1);
    }
    anycase_free(rules);
    return (int)status;
}
