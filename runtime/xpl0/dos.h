// What stands in for a PC's ports, interrupts and real-mode memory. None of it reaches the host's.
#pragma once

#include "xpl0/memory.h"

/* Gives 0, except that the retrace bits of the video status port alternate. */
int32_t xpl_port_in(int32_t port);
void xpl_port_out(int32_t port, int32_t value);
/* The same for PIn and POut, which also say whether a word or a byte is meant. */
int32_t xpl_port_read(int32_t port, int32_t is_word);
void xpl_port_write(int32_t value, int32_t port, int32_t is_word);

/* A PC with no mouse. */
int32_t xpl_open_mouse(void);
int32_t xpl_read_mouse(int32_t which);
int32_t xpl_mouse_button(int32_t which);
void xpl_show_mouse(int32_t is_shown);

/* Ctrl-C is never held back, so none is ever found waiting. */
void xpl_trap_c(int32_t is_held_back);
int32_t xpl_test_c(void);

/* The address of the registers for xpl_soft_int: AX, BX, CX, DX, DI, SI, BP, the carry, ... */
int32_t xpl_get_reg(void);
/* Answers DOS's calls for the date and the time. Any other call does nothing. */
void xpl_soft_int(int32_t number, rt_line at);
/* The same with AX given, for stdlib. It returns AX. */
int32_t xpl_call_int(rt_line at, int32_t number, int32_t ax, ...);
/* Today, packed as in a DOS folder: years since 1980, the month and the day in 7, 4 and 5 bits. */
int32_t xpl_get_date(void);
/* The address of bytes for the year since 1900, month, day, hour, minute, second, hundredths (0)
   and day of the week. */
int32_t xpl_get_date_time(rt_line at);

int32_t xpl_peek(int32_t segment, int32_t offset, rt_line at);
void xpl_poke(int32_t segment, int32_t offset, int32_t byte, rt_line at);
void xpl_blit(int32_t from_segment, int32_t from, int32_t to_segment, int32_t to, int32_t size,
              rt_line at);

typedef int32_t xpl_peeker(int32_t segment, int32_t offset, rt_line at);
typedef void xpl_poker(int32_t segment, int32_t offset, int32_t byte, rt_line at);
/* `places` has the segment and the offset of the source, and then of the destination. */
void xpl_blit_with(xpl_peeker *peek, xpl_poker *poke, const int32_t places[4], int32_t size,
                   rt_line at);
