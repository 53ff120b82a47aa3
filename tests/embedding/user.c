/* Calls five libraries, one in each language, and defines what they call. It is C and C++. */

#include "pascal_kit.h"
#include "smile_kit.h"
#include "spin_kit.h"
#include "xpl0_kit.h"
#include "zbasic_kit.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

int32_t Twice(int32_t n) {
    return 2 * n;
}

const char *Shout(const char *text) {
    static char loud[16];
    for (size_t i = 0; i <= strlen(text); i++) {
        loud[i] = (char)toupper(text[i]);
    }
    return loud;
}

void Bump(int32_t *n) {
    ++*n;
}

void Fill(char *text) {
    memcpy(text + strlen(text), "yz", sizeof "yz");
}

#ifdef __cplusplus
}
#endif

#define TRY(kit)                                                                                   \
    do {                                                                                           \
        const char *text = "Hi";                                                                   \
        kit##_Count();                                                                             \
        kit##_Extend(&text);                                                                       \
        printf("%s: %d %d %s %s %g ", #kit, kit##_Plus(2, 3), kit##_Count(), kit##_Greet("C"),     \
               text, kit##_Half(5));                                                               \
        kit##_UseC();                                                                              \
        const int32_t quotient = kit##_Divide(1, 0);                                               \
        printf("  %d %d %s\n", quotient, kit##_Count(), kit##_lib_error());                        \
        const bool is_running = kit##_lib_start();                                                 \
        printf("  %d %d", is_running, kit##_Count());                                              \
        kit##_Leave();                                                                             \
        printf(" %s;", kit##_lib_error());                                                         \
        printf(" %d", kit##_lib_finish());                                                         \
        printf(" %d\n", kit##_Count());                                                            \
    } while (0)

static void try_references(void) {
    int32_t v[3] = {1, 20, 300};
    pascal_kit_Swap(&v[0], &v[1]);
    zbasic_kit_Swap(&v[1], &v[2]);
    xpl0_kit_Swap(&v[0], &v[1]);
    spin_kit_Swap(&v[0], &v[2]);
    printf("%d %d %d\n", v[0], v[1], v[2]);
    printf("%d %d %d %d %d\n", pascal_kit_Sum(v, 2), zbasic_kit_Sum(v, 3), xpl0_kit_Sum(v, 3),
           spin_kit_Sum(v, 3), smile_kit_Sum(v, 3));
}

static void try_the_rest(void) {
    pascal_kit_Point point = {1, 2, pascal_kit_Red, {1.5, 0}};
    pascal_kit_Shift(&point, 4);
    printf("%d %g %d\n", point.x, point.class_[1], pascal_kit_Next(point.tint) == pascal_kit_Green);
    pascal_kit_Shift(NULL, 1);
    printf("%s\n", pascal_kit_lib_error());

    int32_t tens = 0;
    const char *name = NULL;
    double product = 0;
    smile_kit_Split(42, &tens, &name);
    smile_kit_Square(1.5, &product);
    printf("%d %s %g %d\n", tens, name, product, spin_kit_Refuse(7));
}

int main(void) {
    TRY(pascal_kit);
    TRY(zbasic_kit);
    TRY(xpl0_kit);
    TRY(spin_kit);
    TRY(smile_kit);
    try_references();
    try_the_rest();
    const int status = pascal_kit_lib_finish();
    printf("%d %d\n", status,
           zbasic_kit_lib_finish() + xpl0_kit_lib_finish() + spin_kit_lib_finish() +
               smile_kit_lib_finish());
    return 0;
}
