int Sel, N, A, B, Flags;
real X;
proc S1; IntOut(0, 1);
proc S2; IntOut(0, 2);
proc S3; IntOut(0, 3);
begin
case Sel of  1, 3: S1;  N+1: S2  other S3;
case of  A < B: S1;  Flags & 4, X > 2.5: S2  other S3
end
