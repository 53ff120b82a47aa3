// Calls a Turbo Pascal unit.
//
//     anycase build --lib geometry.pas
//     cc walk.c libgeometry.a -lm -o walk

#include "geometry.h"

#include <stdio.h>

int main(void) {
    const geometry_Point corners[] = {{0, 0}, {3, 4}, {3, 6.5}};
    puts(geometry_Describe(geometry_PathLength(corners, 2)));
    return geometry_lib_finish();
}
