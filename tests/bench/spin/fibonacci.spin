' The 41st Fibonacci number, by plain recursion.
OBJ
  term : "console"

PUB main
  term.dec(fib(41))
  term.newline

PRI fib(n)
  if n < 2
    return n
  return fib(n - 1) + fib(n - 2)
