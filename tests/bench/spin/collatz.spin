' The lengths of Collatz paths, by a function.
OBJ
  term : "console"

PUB main | total, pass, n
  total := 0
  repeat pass from 1 to 15
    repeat n from pass to 100_000
      total += length(n)
  term.dec(total)
  term.newline

PRI length(n) : steps
  repeat while n <> 1
    if n & 1
      n := n * 3 + 1
    else
      n /= 2
    steps++
