' A sieve over 8 KB, many times.
OBJ
  term : "console"

VAR
  byte composite[8192]

PUB main | total, i, k
  total := 0
  repeat 30_000
    bytefill(@composite, 0, 8192)
    repeat i from 2 to 8191
      ifnot composite[i]
        total++
        k := i + i
        repeat while k < 8192
          composite[k] := 1
          k += i
  term.dec(total)
  term.newline
