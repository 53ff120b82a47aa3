int Counted, Stride;

efunc Twice;
efunc Loud;     \anycase: const char *Shout(const char *text)
eproc Bump, Fill;

public func Plus(A, B);  \The sum of two numbers.
int A, B;
return A + B;

public func Count;
[Counted:= Counted + Stride;  Stride:= Stride + 1;
return Counted];

public func Greet(Name);        \anycase: const char *Greet(const char *name)
char Name, Line;
int I;
[Line:= "Hello,                                 ";
I:= 0;
repeat Line(7 + I):= Name(I);  I:= I + 1 until Name(I - 1) >= $80;
return Line];

public proc Swap(A, B);
int A, B, T;
[T:= A(0);  A(0):= B(0);  B(0):= T];

public proc Extend(S);  \anycase: void Extend(const char **text)
char S;
int I;
[I:= 0;
while S(I) < $80 do I:= I + 1;
S(I):= S(I) & $7F;  S(I + 1):= ^! ! $80];

public func Sum(Values, N);     \anycase: int32_t Sum(const int32_t values[n], int32_t n)
int Values, N, I, Total;
[Total:= 0;
for I:= 0 to N - 1 do Total:= Total + Values(I);
return Total];

public func real Half(X);
real X;
return X / 2.;

public func Divide(A, B);
int A, B;
return A / B;

public proc Leave;
exit;

public proc UseC;
int N;
char S(20);
[N:= Twice(20);
Bump(addr N);
S(0):= ^x ! $80;
Fill(S);
IntOut(0, N);  ChOut(0, ^ );  Text(0, Loud("abc"));  ChOut(0, ^ );  Text(0, S);  CrLf(0)];

[Counted:= 10;  Stride:= 1]
