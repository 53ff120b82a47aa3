program Rules(output);
var
  sales: integer;

function UnitPrice(article: string): integer; external;

{ In cents. A dozen is cheaper, and every third sale is free. }
function Price(article: string; count: integer): integer;
begin
  sales := sales + 1;
  case count of
    1..11: Price := count * UnitPrice(article);
    otherwise Price := count * UnitPrice(article) * 9 div 10
  end;
  if sales mod 3 = 0 then
  begin
    writeln('on the house');
    Price := 0
  end
end;

begin
  writeln('open');
  sales := 0
end.
