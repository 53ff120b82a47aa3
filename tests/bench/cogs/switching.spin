' Eight cogs of Spin that take turns at a counter in the hub, for two seconds of the chip's time.
CON
  _clkmode = xtal1 + pll16x
  _xinfreq = 5_000_000

OBJ
  term : "console"

VAR
  long turn, stacks[7 * 32]

PUB main | i, start
  repeat i from 1 to 7
    cognew(relay(i), @stacks[(i - 1) * 32])
  start := cnt
  repeat until cnt - start => 2 * clkfreq
    if turn & 7 == 0
      turn++
  term.str(string("done", 10))
  repeat i from 1 to 7
    cogstop(i)

PRI relay(id)
  repeat
    if turn & 7 == id
      turn++
