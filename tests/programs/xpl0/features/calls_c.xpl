efunc real Hypot;       \anycase: double hypot(double, double)
efunc Length;           \anycase: size_t strlen(const char *)
efunc Find;             \anycase: char *strchr(const char *, int)
efunc real Split;       \anycase: double frexp(double, int *)
efunc real Fraction;    \anycase: double modf(double, double *)
eproc Append;           \anycase: char *strcat(char *, const char *)
int Exponent;
real Whole;
char Line(40);
[Format(1, 2);
RlOut(0, Hypot(3., 4.));  ChOut(0, ^ );  IntOut(0, Length("four"));  ChOut(0, ^ );
Text(0, Find("key=value", ^=));  CrLf(0);
RlOut(0, Split(48., addr Exponent));  ChOut(0, ^ );  IntOut(0, Exponent);  ChOut(0, ^ );
RlOut(0, Fraction(2.25, @Whole));  ChOut(0, ^ );  RlOut(0, Whole);  CrLf(0);
Line(0):= 0;
Append(Line, "to");  Append(Line, "gether");
Text(0, Line);  CrLf(0)]
