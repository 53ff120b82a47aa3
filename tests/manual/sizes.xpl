int N;
proc Small; Text(0, "small");
proc Large; Text(0, "large");
begin
N:= IntIn(0);
case of
  N < 10: Small;
  N > 99: Large
other []
end
