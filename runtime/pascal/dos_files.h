// Typed files whose records are laid out as Borland's compiler has them.
#pragma once

#include "pascal/turbo_files.h"

/* A layout tells how a record in the file differs from the variable. It is a sequence of:
   bN  N bytes that are alike      r, e, c  a real, an extended or a comp
   p   a pointer, which is nil     sF,N,M   a set of M bytes, of which the file has N from number F
   N(layout)  an array of N */
void tp_read_dos(pas_file file, void *item, const char *layout, rt_line at);

void tp_write_dos(pas_file file, const void *item, const char *layout, rt_line at);
