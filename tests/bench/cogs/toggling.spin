' Eight cogs that compute, and toggle a pin in every sixth instruction.
' They work for two seconds of the chip's time, and cog 0 sends a U after each twentieth.
CON
  _clkmode = xtal1 + pll16x
  _xinfreq = 5_000_000

VAR
  long cells[8 * 64]

PUB main | i
  repeat i from 1 to 7
    cognew(@entry, @cells[i * 64])
  coginit(0, @entry, @cells)

DAT
entry   cogid   id
        shl     pin, id
        tjz     id, #:sends
        mov     tx, #0
:sends  or      outa, tx
        or      dira, tx
        or      dira, pin
        mov     due, cnt
:slice  add     due, slice
:batch  mov     rounds, #256
:loop   add     a, rounds
        xor     b, a
        rol     b, #3 wc
  if_c  sub     a, #1
        xor     outa, pin
        djnz    rounds, #:loop
        mov     time, cnt
        sub     time, due
        shl     time, #1 wc
  if_c  jmp     #:batch

        mov     bits, frame
        mov     rounds, #10
        mov     time, cnt
        add     time, period
:bit    shr     bits, #1 wc
        muxc    outa, tx
        waitcnt time, period
        djnz    rounds, #:bit
        djnz    slices, #:slice
        cogstop id

pin     long    1
tx      long    |< 30
frame   long    ("U" | $100) << 1
period  long    80_000_000 / 115_200
slice   long    80_000_000 / 20
slices  long    40
a       long    1
b       long    2
id      res     1
due     res     1
time    res     1
bits    res     1
rounds  res     1
address res     1
