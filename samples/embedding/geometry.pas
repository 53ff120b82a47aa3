unit Geometry;

interface

type
  Point = record
    x, y: real
  end;

{ The length of the way through all the points. }
function PathLength(const points: array of Point): real;
function Describe(distance: real): string;

implementation

function hypot(x, y: real): real; external;

function PathLength(const points: array of Point): real;
var
  i: integer;
  total: real;
begin
  total := 0;
  for i := 1 to High(points) do
    total := total + hypot(points[i].x - points[i - 1].x, points[i].y - points[i - 1].y);
  PathLength := total
end;

function Describe(distance: real): string;
var
  digits: string;
begin
  Str(distance:0:1, digits);
  Describe := digits + ' km'
end;

end.
