\The 41st Fibonacci number, by plain recursion.
func Fib(N);
int  N;
return if N < 2 then N else Fib(N-1) + Fib(N-2);

[IntOut(0, Fib(41));  CrLf(0)]
