/* What the Propeller's C uses of PropGCC's header, declared for any GCC. See ../chip.c. */
#pragma once

#include <stdint.h>

extern volatile unsigned int _PAR, _CNT, _INA, _INB, _OUTA, _OUTB, _DIRA, _DIRB;
extern volatile unsigned int _CTRA, _CTRB, _FRQA, _FRQB, _PHSA, _PHSB, _VCFG, _VSCL;

void clkset(unsigned int mode, unsigned int frequency);
int cogid(void);
int coginit(int id, unsigned int code, unsigned int parameter);
void cogstop(int id);
int locknew(void);
void lockret(int id);
int lockset(int id);
void lockclr(int id);
void waitcnt(unsigned int count);
void waitpeq(unsigned int state, unsigned int mask);
void waitpne(unsigned int state, unsigned int mask);
void waitvid(unsigned int colors, unsigned int pixels);
