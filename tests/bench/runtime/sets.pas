program Letters;
{ Builds, combines and searches sets of characters. }
type
  chars = set of char;
var
  seen, vowels, both: chars;
  i, total: longint;
  c: char;
begin
  vowels := ['a', 'e', 'i', 'o', 'u'];
  seen := [];
  total := 0;
  for i := 1 to 20000000 do
  begin
    c := chr(32 + i mod 89);
    if c in seen then seen := seen - [c] else seen := seen + [c];
    both := seen * (vowels + ['0'..'9', 'A'..'Z']);
    if (c in both) or (both = []) or (vowels <= seen) then total := total + 1
  end;
  writeln(total)
end.
